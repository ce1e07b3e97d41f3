// Dormand-Prince 5(4) as a careful programmer would write it: literal coefficients, FSAL and no allocation.
// The benchmark imports this file once for each problem, so that the engine can inline that problem's f.

export function dormandPrince(f, y0, end, rtol, atol) {
  const n = y0.length;
  const [k2, k3, k4, k5, k6, z] = Array.from({ length: 6 }, () => new Float64Array(n));
  let y = Float64Array.from(y0);
  let next = new Float64Array(n);
  let k1 = new Float64Array(n);
  let k7 = new Float64Array(n);
  let h = 1e-4 * end;
  f(0, y, k1);
  for (let t = 0; t < end;) {
    const isLast = t + h >= end;
    if (isLast) h = end - t;
    for (let i = 0; i < n; i++) z[i] = y[i] + h * 0.2 * k1[i];
    f(t + 0.2 * h, z, k2);
    for (let i = 0; i < n; i++) z[i] = y[i] + h * ((3 / 40) * k1[i] + (9 / 40) * k2[i]);
    f(t + 0.3 * h, z, k3);
    for (let i = 0; i < n; i++) z[i] = y[i] + h * ((44 / 45) * k1[i] - (56 / 15) * k2[i] + (32 / 9) * k3[i]);
    f(t + 0.8 * h, z, k4);
    for (let i = 0; i < n; i++) {
      z[i] =
        y[i] +
        h * ((19372 / 6561) * k1[i] - (25360 / 2187) * k2[i] + (64448 / 6561) * k3[i] - (212 / 729) * k4[i]);
    }
    f(t + (8 / 9) * h, z, k5);
    for (let i = 0; i < n; i++) {
      z[i] =
        y[i] +
        h *
          ((9017 / 3168) * k1[i] -
            (355 / 33) * k2[i] +
            (46732 / 5247) * k3[i] +
            (49 / 176) * k4[i] -
            (5103 / 18656) * k5[i]);
    }
    f(t + h, z, k6);
    for (let i = 0; i < n; i++) {
      next[i] =
        y[i] +
        h *
          ((35 / 384) * k1[i] +
            (500 / 1113) * k3[i] +
            (125 / 192) * k4[i] -
            (2187 / 6784) * k5[i] +
            (11 / 84) * k6[i]);
    }
    f(t + h, next, k7);
    let sum = 0;
    for (let i = 0; i < n; i++) {
      const estimate =
        (71 / 57600) * k1[i] -
        (71 / 16695) * k3[i] +
        (71 / 1920) * k4[i] -
        (17253 / 339200) * k5[i] +
        (22 / 525) * k6[i] -
        (1 / 40) * k7[i];
      const scaled = (h * estimate) / (atol + rtol * Math.max(Math.abs(y[i]), Math.abs(next[i])));
      sum += scaled * scaled;
    }
    const error = sum / n;
    if (error <= 1) {
      t = isLast ? end : t + h;
      const oldY = y;
      const oldSlope = k1;
      y = next;
      next = oldY;
      k1 = k7;
      k7 = oldSlope;
    }
    h *= Math.min(10, Math.max(0.2, 0.9 * error ** -0.1));
  }
  return y;
}
