#include "decay/three_body.hpp"

#include <algorithm>

#include "decay/three_body_states.hpp"

namespace susygen {
namespace {

// A scalar's width to a line of this mass and a spectator, to within a factor of two.
double rough_width(const Vertex& vertex, double parent, double spectator, double line) {
  const double momentum = decay_momentum(parent, spectator, line);
  const double kinematics =
      vertex.structure == Structure::ffs   ? square(parent) - square(spectator) - square(line)
      : vertex.structure == Structure::ssv ? square(2 * parent * momentum / line)
                                           : 1;
  return (abs2(vertex.left) + abs2(vertex.right)) * kinematics * momentum /
         (8 * pi * square(parent));
}

// The tail of a particle that the scalar cannot make, or barely. One point in the middle of the
// range and one near the pole sample it.
double tail_width(const DecayContext& context, const VertexEnd& end) {
  const Model& model = context.model;
  const double parent = model.mass(context.parent);
  const double spectator = model.mass(end.second);
  const double reach = parent - spectator;
  const double mass = model.mass(end.third);
  const ParticleDecays& decays = context.table[end.third];
  if (reach <= 0 || decays.width == 0) return 0;
  const double share = mass < reach ? 1 - narrow_width_share(context, end.second, end.third) : 1;
  if (share == 0) return 0;
  double open = 0;  // Its width at the end of the range.
  double span = 0;  // Of the mass squared, for its mean channel.
  for (const Channel& channel : decays.channels) {
    const double threshold = square(model.spectrum.mass_sum(channel.daughters));
    const double own_span = square(reach) - threshold;
    if (own_span <= 0) continue;
    const double width = channel.width * own_span / (square(std::max(mass, reach)) - threshold);
    open += width;
    span += width * own_span;
  }
  if (open == 0) return 0;
  span /= open;
  const double distance =
      std::hypot(std::max(square(mass) - square(reach), 0.0), mass * decays.width);
  const auto part = [&](double below) {
    return below *
           rough_width(model.vertices[end], parent, spectator, std::sqrt(square(reach) - below)) /
           square(distance + below);
  };
  const double near = 2 * distance < span ? 2 * part(distance) * (1 - 2 * distance / span) : 0;
  return share * open * mass / pi * (part(span / 2) + near);
}

// A scalar has hundreds of three-body channels. They fade out where the tails of heavy particles
// are about 1% of its two-body width. What else they hold is radiation beside an open
// two-body decay, of the order of the loops that cancel it.
double weight_of_three_body(const DecayContext& context) {
  constexpr double negligible = 0.005;
  constexpr double needed = 0.015;
  const Model& model = context.model;
  const int parent = context.parent;
  const double two_body = context.table[parent].width;
  if (is_gaugino(parent) || two_body == 0 || context.is_complete()) return 1;
  const double slow = 1e-4 * model.mass(parent);  // Below this they are needed in any case.
  const double least = is_sfermion(parent) ? 1 - smooth_step(2 * (two_body / slow - 1)) : 0;
  if (least == 1) return 1;
  double estimate = 0;
  for (const VertexEnd& end : model.vertices.at(parent)) {
    if (spin_of(physical(end.second)) != Spin::vector && end.second != pdg::gravitino)
      estimate += tail_width(context, end);
  }
  return std::max(least, smooth_step((estimate / two_body - negligible) / (needed - negligible)));
}

// A scalar's channel, from its couplings and phase space. The margin covers colours and logarithms.
double bound_on_width(const Legs& legs, const std::vector<Diagram>& diagrams) {
  constexpr double margin = 30;
  const double mass = legs[0].mass;
  double couplings = 0;
  for (const Diagram& diagram : diagrams) {
    double product = 1;
    for (const Step& step : diagram.steps) {
      const Vertex& vertex = step.vertex;
      const bool has_dimension =
          vertex.structure == Structure::sss || vertex.structure == Structure::vvs;
      product *= (abs2(vertex.left) + abs2(vertex.right)) / (has_dimension ? square(mass) : 1);
    }
    couplings += product;
  }
  const double release = mass - legs[1].mass - legs[2].mass - legs[3].mass;
  return margin * couplings * square(release) / (512 * cube(pi) * mass);
}

int count_vectors(const Legs& legs) {
  return static_cast<int>(std::ranges::count_if(
      legs, [](const Leg& leg) { return spin_of(leg.code) == Spin::vector; }));
}

}  // namespace

// The others have diagrams with a quartic vertex, or more helicities than an Amplitude holds.
bool has_closed_form(const Legs& legs) {
  if (count_vectors(legs) == 0) return true;
  const auto rules_it_out = [](const Leg& leg) {
    return leg.code == pdg::gravitino || is_massless_vector(leg.code);
  };
  return count_vectors(legs) == 1 && std::ranges::none_of(legs, rules_it_out) &&
         helicity_combinations(legs) <= max_helicity_combinations;
}

std::vector<Diagram> three_body_diagrams(const Model& model, const Legs& legs) {
  // Without an external vector, unitary gauge has no large cancellations and fewer diagrams.
  std::vector<Diagram> diagrams =
      find_diagrams(model, legs, count_vectors(legs) > 0 ? Gauge::goldstone : Gauge::unitary);
  // The shower splits photons and gluons. With a gravitino, the row is there for the W or Z.
  std::erase_if(diagrams, [](const Diagram& diagram) {
    const int line = diagram.propagators[0].code;
    return diagram.count(Interaction::r_violating) > 1 || is_massless_vector(line) ||
           (diagram.count(Interaction::gravitino) > 0 && !is_weak_boson(line));
  });
  for (Diagram& diagram : diagrams) {
    const auto code = [&](int place) { return legs[diagram.order[place]].code; };
    const int line = diagram.propagators[0].code;
    const double factor =
        model.qcd_factor(code(0), code(1), line) * model.qcd_factor(line, code(2), code(3));
    if (factor != 1) diagram.factor *= std::sqrt(factor);
  }
  return diagrams;
}

std::vector<Channel> three_body_channels(const DecayContext& context) {
  const double weight = weight_of_three_body(context);
  if (weight == 0) return {};
  const ShareOfDiagram share = [&](const Legs& legs, const Diagram& diagram) {
    return two_body_share(context, legs, diagram);
  };
  constexpr double least_ratio = 1e-3;
  const double least_width = is_gaugino(context.parent) || context.is_complete()
                                 ? 0
                                 : least_ratio * context.table[context.parent].width;
  const std::vector<Codes> states = three_body_states(context);
  std::vector<Channel> channels;
  channels.reserve(2 * states.size());
  for (const Codes& daughters : states) {
    const Legs legs = decay_legs(context.model.spectrum, context.parent, daughters);
    // A gaugino's row with a W stands for an off-shell top, and fades out above its threshold.
    const bool for_top = is_gaugino(context.parent) && is_weak_boson(daughters[1]);
    const double own_weight =
        for_top ? 1 - on_shell_share(context, {daughters[0], pdg::top}, pdg::top) : weight;
    if (own_weight == 0) continue;
    std::vector<Diagram> diagrams = three_body_diagrams(context.model, legs);
    if (diagrams.empty() || (least_width > 0 && bound_on_width(legs, diagrams) < least_width))
      continue;
    add_with_conjugate(
        context.parent,
        subtracted_channel(context, daughters, std::move(diagrams), share, own_weight), channels);
  }
  return channels;
}

}  // namespace susygen
