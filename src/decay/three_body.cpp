#include <algorithm>

#include <tuple>
#include "decay/dalitz.hpp"
#include "decay/many_body.hpp"

namespace susygen {
namespace {

bool is_named_on_a_card(const DecayConfig& config, int code) {
  const auto is_it = [&](int other) { return unsigned_code(other) == unsigned_code(code); };
  return config.is_stable(code) ||
         std::any_of(config.lifetimes.begin(), config.lifetimes.end(),
                     [&](const Lifetime& l) { return is_it(l.code); }) ||
         std::any_of(config.forced.begin(), config.forced.end(), [&](const ForcedDecay& forced) {
           return is_it(forced.parent) ||
                  std::any_of(forced.daughters.begin(), forced.daughters.end(), is_it);
         });
}

// TWOB FALSE folds a resonance only if it decays on the spot.
bool is_folded(const DecayContext& context, int spectator, int resonance) {
  constexpr double prompt_width = 1e-6;
  const bool two_body_rows = context.config.two_body_rows || !context.model.spectrum.rpv.empty();
  return !two_body_rows && is_gaugino(context.parent) && spectator != pdg::gravitino &&
         (is_sfermion(resonance) || is_weak_boson(resonance)) &&
         context.table[resonance].width > prompt_width;
}

// The share of parent -> spectator + resonance that counts as a two-body decay. The rest is in the
// three-body channels, so that nothing is counted twice.
double two_body_share(const DecayContext& context, int spectator, int resonance) {
  // STABLE, FORCE and CTAU need the resonance in the event.
  if (is_named_on_a_card(context.config, resonance)) return 1;
  return is_folded(context, spectator, resonance)
             ? 0
             : narrow_width_share(context, spectator, resonance);
}

// Whether a gaugino's decay to this squark and a top needs the top off shell, as squark b W. Far
// below the threshold, that is under a per cent of any large two-body width.
bool needs_off_shell_top(const DecayContext& context, int squark) {
  const double mass = context.model.mass(context.parent);
  const double lack = context.model.spectrum.mass_sum({squark, pdg::top}) - mass;
  if (lack < 0) return two_body_share(context, squark, pdg::top) < 1;
  return lack < 15 * context.table[pdg::top].width ||
         context.table[context.parent].width < 1e-3 * mass;
}

bool is_wanted_final_state(const DecayContext& context, const Codes& daughters) {
  const int parent = context.parent;
  const bool gravitino_rates = context.model.spectrum.sqrt_f.has_value();
  if (is_gaugino(parent) && unsigned_code(daughters[1]) == pdg::w &&
      unsigned_code(daughters[2]) == pdg::bottom && is_squark(daughters[0]) &&
      flavour_of(daughters[0]) == (is_chargino(parent) ? pdg::bottom : pdg::top))
    return needs_off_shell_top(context, daughters[0]);
  int sparticles = 0;
  int fermions = 0;
  for (const int code : daughters) {
    if (code == pdg::photon || code == pdg::gluon) return false;
    if (code == pdg::gravitino && !(gravitino_rates && is_gaugino(parent))) return false;
    sparticles += is_sparticle(code) ? 1 : 0;
    fermions += spin_of(code) == Spin::fermion ? 1 : 0;
  }
  return sparticles <= 1 && fermions == (is_gaugino(parent) ? 3 : 2);
}

// Of a self-conjugate parent, one of each conjugate pair.
std::vector<Codes> final_states(const DecayContext& context) {
  const Model& model = context.model;
  const int parent = context.parent;
  // Below this share of the parent's mass, rounding would decide the width.
  const double available = model.mass(parent) * (1 - 1e-9);
  std::vector<std::tuple<int, int, int>> found;
  for (const VertexEnd& first : model.vertices.at(parent)) {
    const double left = available - model.mass(first.second);
    if (left <= 0 || first.third == pdg::photon || first.third == pdg::gravitino) continue;
    for (const VertexEnd& second : model.vertices.at(antiparticle(first.third))) {
      if (second.second < second.third ||
          model.mass(second.second) + model.mass(second.third) >= left)
        continue;
      const auto [low, high] = std::minmax({first.second, second.second, second.third});
      found.emplace_back(low, first.second + second.second + second.third - low - high, high);
    }
  }
  std::sort(found.begin(), found.end());
  found.erase(std::unique(found.begin(), found.end()), found.end());
  std::vector<Codes> states;
  for (const auto& [a, b, c] : found) {
    const Codes daughters = in_table_order(antiparticles({a, b, c}));
    if (is_wanted_final_state(context, daughters) && is_first_of_conjugates(parent, daughters))
      states.push_back(daughters);
  }
  return states;
}

// Gives a diagram its width and its share. False if nothing is left of it.
bool prepare(const DecayContext& context, const Legs& legs, Interaction interaction,
             Diagram& diagram) {
  Propagator& propagator = diagram.propagators[0];
  if (diagram.count(Interaction::r_violating) > 1 || propagator.code == pdg::photon ||
      propagator.code == pdg::gluon)
    return false;
  // With a gravitino, the three-body decay is there for a W or Z that is off shell.
  if (interaction == Interaction::gravitino && !is_weak_boson(propagator.code)) return false;

  const Leg& spectator = legs[diagram.order[1]];
  const bool can_be_made = spectator.mass + propagator.mass < legs[0].mass;
  const bool can_decay =
      legs[diagram.order[2]].mass + legs[diagram.order[3]].mass < propagator.mass;
  // A sparticle's tail counts with its two-body decay even where this channel of it is closed,
  // or else the width would jump as that channel opens. Z* -> t tbar and the like always stay.
  const bool shared =
      can_decay || is_sparticle(propagator.code) || interaction == Interaction::gravitino;
  if (can_be_made && shared) {
    diagram.factor *= std::sqrt(1 - two_body_share(context, spectator.code, propagator.code));
  }
  propagator.width = propagator_width(context, propagator.code, can_be_made && can_decay);
  return diagram.factor != 0;
}

}  // namespace

double narrow_width_share(const DecayContext& context, int spectator, int resonance) {
  const double width = context.table[resonance].width;
  if (!context.model.corrections || width == 0) return 1;
  // The narrow-width limit sets in once the momentum squared is a few times mass * width.
  const double mass = context.model.mass(resonance);
  const double momentum =
      decay_momentum(context.model.mass(context.parent), context.model.mass(spectator), mass);
  return smooth_step(square(momentum) / (4 * mass * width));
}

double propagator_width(const DecayContext& context, int code, bool on_shell) {
  const double width = context.table[code].width;
  return context.model.corrections || on_shell || is_weak_boson(code) ? width : 0;
}

std::vector<Channel> three_body_channels(const DecayContext& context) {
  const Model& model = context.model;
  const std::vector<Codes> states = final_states(context);
  std::vector<Channel> channels;
  channels.reserve(2 * states.size());
  for (const Codes& daughters : states) {
    Channel channel;
    channel.daughters = daughters;
    channel.interaction = interaction_of(context.parent, daughters);
    const Legs legs = decay_legs(model.spectrum, context.parent, daughters);
    std::vector<Diagram> diagrams = find_diagrams(model, legs);
    for (Diagram& diagram : diagrams) {
      if (!prepare(context, legs, channel.interaction, diagram)) diagram.factor = 0;
    }
    std::erase_if(diagrams, [](const Diagram& diagram) { return diagram.factor == 0; });
    if (diagrams.empty()) continue;
    channel.amplitude = Amplitude(legs, std::move(diagrams));
    channel.width = three_body_width(channel.amplitude);
    add_with_conjugate(context.parent, std::move(channel), channels);
  }
  return channels;
}

// The tail of each broad particle that the sfermion can barely make or cannot, by the midpoint
// rule.
double estimate_off_shell_width(const DecayContext& context) {
  const Model& model = context.model;
  double sum = 0;
  for (const VertexEnd& end : model.vertices.at(context.parent)) {
    const Vertex& vertex = model.vertices[end];
    const double reach = model.mass(context.parent) - model.mass(end.second);
    const double mass = model.mass(end.third);
    const ParticleDecays& decays = context.table[end.third];
    if (vertex.structure != Structure::ffs || reach <= 0 || decays.width < 1e-5 * mass ||
        (mass < reach && narrow_width_share(context, end.second, end.third) == 1))
      continue;
    double tail = 0;
    for (const Channel& channel : decays.channels) {
      const double span = square(reach) - square(model.spectrum.mass_sum(channel.daughters));
      if (span <= 0) continue;
      const Complex denominator(square(reach) - span / 2 - square(mass), mass * decays.width);
      tail +=
          channel.width * mass / pi * span * square(span / (2 * square(reach))) / abs2(denominator);
    }
    sum += tail * (abs2(vertex.left) + abs2(vertex.right)) * reach / (16 * pi);
  }
  return sum;
}

}  // namespace susygen
