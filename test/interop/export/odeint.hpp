// Integrates with a stepper in odeint, and reports as solvers.test.ts expects.
#include <boost/numeric/odeint.hpp>
#include <cstdio>
#include <vector>

#include "problem.h"

namespace ode = boost::numeric::odeint;
typedef std::vector<double> State;

inline void rhs(const State &y, State &dy, double t) { slope(t, y.data(), dy.data()); }

template <class Stepper>
double error_with(int steps) {
  State y{1, 1};
  ode::integrate_n_steps(Stepper(), rhs, y, 0.0, END / steps, std::size_t(steps));
  return error_at_end(y.data());
}

template <class Stepper>
void report(int steps, const char *end = "}\n") {
  std::printf("{\"errors\": [%g, %g]%s", error_with<Stepper>(steps), error_with<Stepper>(2 * steps), end);
}

template <class Stepper>
void report_pair(int steps) {
  report<Stepper>(steps, "");
  State y{1, 1};
  int evaluations = 0;
  const auto counted = [&](const State &x, State &dx, double t) { ++evaluations, rhs(x, dx, t); };
  ode::integrate_adaptive(ode::make_controlled<Stepper>(1e-8, 1e-8), counted, y, 0.0, END, 0.01);
  std::printf(", \"adaptive\": %g, \"evaluations\": %d}\n", error_at_end(y.data()), evaluations);
}
