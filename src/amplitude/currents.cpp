#include "amplitude/currents.hpp"

namespace susygen {
namespace {

// [p-slash, e-slash] w
Wave commutator(const FourVector& p, const Wave& e, const Wave& w) {
  const Wave first = slashed(as_wave(p), slashed(e, w));
  const Complex product = dot(p, e);
  return {2.0 * (first[0] - product * w[0]), 2.0 * (first[1] - product * w[1]),
          2.0 * (first[2] - product * w[2]), 2.0 * (first[3] - product * w[3])};
}

// Slot 0 open, for the structures with derivatives on two fermions.
Wave derivative_current(const Vertex& vertex, const Wave& fermion, const Wave& boson,
                        const std::array<FourVector, 3>& p) {
  const Wave w = chiral(vertex.left, vertex.right, fermion);
  switch (vertex.structure) {
    case Structure::dipole: return commutator(p[2], boson, w);
    case Structure::goldstino_scalar: return scaled(-2 * dot(p[0], p[1]) * boson[0], w);
    case Structure::goldstino_vacuum: return scaled(2.0 * dot(p[0], boson), w);
    default: return commutator(p[2], boson, slashed(as_wave(p[0]), w));
  }
}

// These structures are rare, so the other slots are opened by inserting basis waves.
Wave open_derivative_current(const Vertex& vertex, int open, const VertexInputs& in) {
  if (open == 0) return derivative_current(vertex, *in.waves[1], *in.waves[2], in.momenta);
  Wave values{};
  const int entries = open == 2 && vertex.structure == Structure::goldstino_scalar ? 1 : 4;
  for (int i = 0; i < entries; ++i) {
    Wave basis{};
    basis[i] = 1;
    values[i] =
        bracket(*in.waves[0], derivative_current(vertex, open == 1 ? basis : *in.waves[1],
                                                 open == 2 ? basis : *in.waves[2], in.momenta));
  }
  if (open == 1) return {-values[1], values[0], values[3], -values[2]};
  return {values[0], -values[1], -values[2], -values[3]};
}

}  // namespace

Wave open_current(const Vertex& vertex, int open, const VertexInputs& in) {
  const Complex left = vertex.left;
  const Complex right = vertex.right;
  // The two slots that are filled, in rising order.
  const Wave& a = *in.waves[open == 0 ? 1 : 0];
  const Wave& b = *in.waves[open == 2 ? 1 : 2];
  switch (vertex.structure) {
    case Structure::ffs:
      return open == 2 ? Wave{bracket(a, chiral(left, right, b))}
                       : chiral(left * b[0], right * b[0], a);
    case Structure::ffv:
      if (open == 2) return vector_bracket(a, chiral(left, right, b));
      return slashed(b, open == 0 ? chiral(left, right, a) : chiral(-right, -left, a));
    case Structure::sss: return {left * a[0] * b[0]};
    case Structure::ssv: {
      const FourVector difference = in.momenta[0] - in.momenta[1];
      return open == 2 ? scaled(left * a[0] * b[0], as_wave(difference))
                       : Wave{left * a[0] * dot(difference, b)};
    }
    case Structure::vvs: return open == 2 ? Wave{left * dot(a, b)} : scaled(left * b[0], a);
    default: return open_derivative_current(vertex, open, in);
  }
}

Wave propagated(Spin spin, double mass, const FourVector& p, const Wave& current) {
  if (spin == Spin::scalar) return {-current[0]};
  if (spin == Spin::fermion) {
    const Wave w = slashed(as_wave(p), current);
    return {-w[0] - mass * current[0], -w[1] - mass * current[1], -w[2] - mass * current[2],
            -w[3] - mass * current[3]};
  }
  if (mass == 0) return current;
  const Complex along = dot(p, current) / square(mass);
  return {current[0] - along * p.t, current[1] - along * p.x, current[2] - along * p.y,
          current[3] - along * p.z};
}

}  // namespace susygen
