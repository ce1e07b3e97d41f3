export const MARKUP = `</title></text><script>alert(1)</script><img src=x onerror=alert(2)>&amp;"']]>`;

export const markedUp = {
  kind: 'runge-kutta',
  name: MARKUP,
  description: MARKUP,
  source: MARKUP,
  A: [[], ['1/2']],
  b: ['0', '1'],
};
