#include "amplitude/currents.hpp"

namespace susygen {
namespace {

// [p-slash, e-slash] w
Wave commutator(const FourVector& p, const Wave& e, const Wave& w) {
  const Wave first = slashed(p, slashed(e, w));
  const Complex product = dot(p, e);
  return {2.0 * (first[0] - product * w[0]), 2.0 * (first[1] - product * w[1]),
          2.0 * (first[2] - product * w[2]), 2.0 * (first[3] - product * w[3])};
}

// Slot 0 open, for the structures with derivatives on two fermions.
Wave derivative_current(const Vertex& vertex, const Wave& fermion, const Wave& boson,
                        const std::array<FourVector, 4>& p) {
  const Wave w = chiral(vertex.left, vertex.right, fermion);
  switch (vertex.structure) {
    case Structure::dipole: return commutator(p[2], boson, w);
    case Structure::goldstino_scalar: return scaled(-2 * dot(p[0], p[1]) * boson[0], w);
    case Structure::goldstino_vacuum: return scaled(2.0 * dot(p[0], boson), w);
    default: return commutator(p[2], boson, slashed(p[0], w));
  }
}

// Rare structures are opened by inserting basis waves into their value, in which slot 0 stands
// first.
template <class Value>
Wave opened(int open, Spin spin, const Value& value_with) {
  Wave values{};
  for (int i = 0; i < (spin == Spin::scalar ? 1 : 4); ++i) {
    Wave basis{};
    basis[i] = 1;
    values[i] = value_with(basis);
  }
  if (spin != Spin::fermion) return {values[0], -values[1], -values[2], -values[3]};
  return scaled(open == 0 ? -1.0 : 1.0, Wave{-values[1], values[0], values[3], -values[2]});
}

Wave open_derivative_current(const Vertex& vertex, int open, const VertexInputs& in) {
  if (open == 0) return derivative_current(vertex, *in.waves[1], *in.waves[2], in.momenta);
  return opened(open, spin_of(vertex.codes[open]), [&](const Wave& basis) {
    return bracket(*in.waves[0], derivative_current(vertex, open == 1 ? basis : *in.waves[1],
                                                    open == 2 ? basis : *in.waves[2], in.momenta));
  });
}

Complex value_of(const Contact& contact, const VertexInputs& in) {
  const auto wave = [&](int slot) -> const Wave& { return *in.waves[slot]; };
  const Wave projected = chiral(contact.left, contact.right, wave(1));
  if (contact.structure == ContactStructure::goldstino_scalar)
    return 2.0 * dot(in.momenta[0], wave(2)) * wave(3)[0] * bracket(wave(0), projected);
  return bracket(wave(0), slashed(wave(2), slashed(wave(3), slashed(in.momenta[0], projected))));
}

template <class Open>
LaneWave lane_by_lane(const LaneInputs& inputs, const Open& open) {
  LaneWave result{};
  for (int lane = 0; lane < lanes; ++lane) {
    std::array<Wave, 4> waves;
    VertexInputs own;
    for (int slot = 0; slot < 4; ++slot) {
      own.momenta[slot] = inputs.momenta[slot][lane];
      if (inputs.waves[slot] != nullptr)
        own.waves[slot] = &(waves[slot] = in_lane(*inputs.waves[slot], lane));
    }
    set_lane(result, lane, open(own));
  }
  return result;
}

}  // namespace

[[gnu::noinline]] LaneWave open_current(const Vertex& vertex, int open, const LaneInputs& inputs) {
  return lane_by_lane(inputs,
                      [&](const VertexInputs& own) { return open_current(vertex, open, own); });
}

[[gnu::noinline]] LaneWave open_current(const Contact& contact, int open, Spin spin,
                                        const LaneInputs& inputs) {
  return lane_by_lane(
      inputs, [&](const VertexInputs& own) { return open_current(contact, open, spin, own); });
}

[[gnu::noinline]] Wave open_current(const Vertex& vertex, int open, const VertexInputs& in) {
  Wave result{};
  const auto momentum = [&](int slot) { return in.momenta[slot]; };
  const auto apply = [&](const auto& rule) {
    add_to(result, rule(vertex.left, vertex.right, *in.waves[open == 0 ? 1 : 0],
                        *in.waves[open == 2 ? 1 : 2]));
  };
  if (with_current_rule<Complex>(vertex.structure, open, momentum, apply)) return result;
  return open_derivative_current(vertex, open, in);
}

[[gnu::noinline]] Wave open_current(const Contact& contact, int open, Spin spin,
                                    VertexInputs inputs) {
  return opened(open, spin, [&](const Wave& basis) {
    inputs.waves[open] = &basis;
    return value_of(contact, inputs);
  });
}

}  // namespace susygen
