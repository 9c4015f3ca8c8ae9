#pragma once

// What each Lorentz structure does to wavefunctions. Nothing here knows of supersymmetry.

#include "amplitude/wavefunction.hpp"
#include "model/quartics.hpp"

namespace susygen {

/// The waves and inward momenta in a vertex's slots.
template <class C>
struct VertexInputsOf {
  std::array<const WaveOf<C>*, 4> waves{};
  std::array<VectorOf<C>, 4> momenta;
};
using VertexInputs = VertexInputsOf<Complex>;
using LaneInputs = VertexInputsOf<ComplexLanes>;

/// The vertex with the slot `open` left open: contracting the result with a wave in that slot
/// gives the vertex's value. An open fermion counts as standing before the other one.
Wave open_current(const Vertex& vertex, int open, const VertexInputs& inputs);
/// For the goldstino's contacts.
Wave open_current(const Contact& contact, int open, Spin spin, VertexInputs inputs);
/// The same, one lane after the other. The common structures are quicker by with_current_rule.
LaneWave open_current(const Vertex& vertex, int open, const LaneInputs& inputs);
LaneWave open_current(const Contact& contact, int open, Spin spin, const LaneInputs& inputs);

template <class C>
void add_to(WaveOf<C>& sum, const C& scalar) {
  sum[0] = sum[0] + scalar;
}
template <class C>
void add_to(WaveOf<C>& sum, const WaveOf<C>& w) {
  sum = {sum[0] + w[0], sum[1] + w[1], sum[2] + w[2], sum[3] + w[3]};
}

/// Calls `use` with the rule of a renormalisable structure, and is false for any other. The rule
/// takes the left and right couplings and the waves in the two filled slots, in rising order. It
/// gives the open current, as a bare number for a scalar. `momentum` takes a slot.
template <class C, class MomentumIn, class Use>
bool with_current_rule(Structure structure, int open, const MomentumIn& momentum, const Use& use) {
  using W = const WaveOf<C>&;
  using G = const Complex&;
  switch (structure) {
    case Structure::ffs:
      if (open == 2) {
        use([](G left, G right, W a, W b) {
          return left * (a[1] * b[0] - a[0] * b[1]) + right * (a[2] * b[3] - a[3] * b[2]);
        });
      } else {
        use([](G left, G right, W a, W b) { return chiral(left * b[0], right * b[0], a); });
      }
      return true;
    case Structure::ffv:
      if (open == 2) {
        use([](G left, G right, W a, W b) { return vector_bracket(a, chiral(left, right, b)); });
      } else {
        use([open](G left, G right, W a, W b) {
          return slashed(b, chiral(open == 0 ? left : -right, open == 0 ? right : -left, a));
        });
      }
      return true;
    case Structure::sss: use([](G left, G, W a, W b) { return left * a[0] * b[0]; }); return true;
    case Structure::ssv:
      if (const auto difference = momentum(0) - momentum(1); open == 2) {
        use([&](G left, G, W a, W b) { return along(difference, left * a[0] * b[0]); });
      } else {
        use([&](G left, G, W a, W b) { return left * a[0] * dot(difference, b); });
      }
      return true;
    case Structure::vvs:
      if (open == 2) {
        use([](G left, G, W a, W b) { return left * dot(a, b); });
      } else {
        use([](G left, G, W a, W b) { return scaled(left * b[0], a); });
      }
      return true;
    case Structure::vvv: {
      const auto first = momentum(open == 0 ? 1 : 0);
      const auto second = momentum(open == 2 ? 1 : 2);
      const auto own = momentum(open);
      use([&](G left, G, W a, W b) {
        const Complex coupling =
            open == 1 ? -left : left;  // The slots are then not in cyclic order.
        WaveOf<C> current = along(first - second, coupling * dot(a, b));
        add_to(current, scaled(coupling * dot(own - first, b), a));
        add_to(current, scaled(coupling * dot(second - own, a), b));
        return current;
      });
      return true;
    }
    default: return false;
  }
}

inline bool has_only_bosons(const Contact& contact) {
  return contact.structure != ContactStructure::goldstino_scalar &&
         contact.structure != ContactStructure::goldstino_gauge;
}

/// The open current of such a contact, in which the slots 0 and 2 pair up, and so do 1 and 3.
template <class C>
WaveOf<C> boson_current(const Contact& contact, int open, const VertexInputsOf<C>& inputs) {
  const WaveOf<C>& a = *inputs.waves[open ^ 1];
  const WaveOf<C>& b = *inputs.waves[open ^ 3];
  const bool are_vectors = contact.structure == ContactStructure::vvvv ||
                           (contact.structure == ContactStructure::vsvs && open % 2 == 1);
  return scaled(contact.left * (are_vectors ? dot(a, b) : a[0] * b[0]), *inputs.waves[open ^ 2]);
}

template <class C>
C contract(Spin spin, const WaveOf<C>& wave, const WaveOf<C>& current) {
  if (spin == Spin::scalar) return wave[0] * current[0];
  return spin == Spin::fermion ? bracket(wave, current) : dot(wave, current);
}

/// Applies the numerator of a propagator, and the i^2 of it and a vertex.
template <Momentum V, class C>
WaveOf<C> propagated(Spin spin, double mass, const V& p, const WaveOf<C>& current, Gauge gauge) {
  if (spin == Spin::scalar) return {-current[0]};
  if (spin == Spin::fermion) {
    const WaveOf<C> w = slashed(p, current);
    return {-w[0] - mass * current[0], -w[1] - mass * current[1], -w[2] - mass * current[2],
            -w[3] - mass * current[3]};
  }
  WaveOf<C> result = current;
  if (mass != 0 && gauge == Gauge::unitary)
    add_to(result, along(p, -1 / square(mass) * dot(p, current)));
  return result;
}

}  // namespace susygen
