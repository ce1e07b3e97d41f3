/* A nonlinear system that depends on t. Its solution from (1, 1) is (exp(sin t), 1 / (1 + t^2)). */
#include <math.h>

#define END 2.0

static inline void slope(double t, const double *y, double *dy) {
  dy[0] = y[0] * cos(t) * y[1] * (1 + t * t);
  dy[1] = -2 * t * y[1] * y[1] * y[0] * exp(-sin(t));
}

static inline double error_at_end(const double *y) {
  return hypot(y[0] - exp(sin(END)), y[1] - 1 / (1 + END * END));
}
