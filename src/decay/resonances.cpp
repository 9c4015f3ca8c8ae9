#include "decay/resonances.hpp"

#include <algorithm>

#include "amplitude/four_fermion.hpp"
#include "amplitude/phase_space.hpp"
#include "decay/dalitz.hpp"
#include "decay/two_body.hpp"

namespace susygen {
namespace {

// Without corrections only W, Z and particles on shell have a width.
double propagator_width(const DecayContext& context, int code, bool on_shell) {
  const double width = context.table[physical(code)].width;
  return context.model.corrections || on_shell || is_weak_boson(physical(code)) ? width : 0;
}

bool is_never_folded(const DecayContext& context, int code) {
  return std::ranges::count(context.rules.exceptions.never_folded, unsigned_code(code)) > 0;
}

bool can_be_made(const Legs& legs, const Diagram& diagram) {
  return legs[diagram.order[1]].mass + diagram.propagators[0].mass < legs[0].mass;
}

bool can_decay(const Legs& legs, const Diagram& diagram) {
  return legs[diagram.order[2]].mass + legs[diagram.order[3]].mass < diagram.propagators[0].mass;
}

// The width with which a line is integrated. It sets what the row holds of the line's peak.
void prepare_line(const DecayContext& context, const Legs& legs, const ShareOfDiagram& share,
                  Diagram& diagram) {
  // What is left after the subtraction hardly depends on the width, so a very narrow peak is
  // widened to this share of its distance from the edge. That keeps rounding errors out.
  constexpr double narrowest_peak = 1e-6;
  // Just below its own threshold a particle's tail grows without bound. In truth its mass
  // renormalisation takes the same from the two-body decay.
  constexpr double narrowest_tail = 1e-3;
  Propagator& line = diagram.propagators[0];
  const bool is_made = can_be_made(legs, diagram);
  const bool on_shell = is_made && can_decay(legs, diagram);
  line.width = propagator_width(context, line.code, on_shell);
  if (on_shell) {
    line.held = 1 - share(legs, diagram);
    const double distance = square(legs[0].mass - legs[diagram.order[1]].mass) - square(line.mass);
    if (line.held < 1) line.width = std::max(line.width, narrowest_peak * distance / line.mass);
  } else if (is_made) {
    line.width = std::max(line.width, narrowest_tail * line.mass);
  }
}

bool belongs_to(const Diagram& diagram, const ThreeBodyIntegral::OnShell& pole) {
  return diagram.order[1] - 1 == pole.daughter &&
         physical(diagram.propagators[0].code) == pole.code;
}

// The three-body channels that have the diagram parent -> spectator + resonance.
class Holders {
 public:
  Holders(const std::vector<Channel>& channels, int spectator, int resonance)
      : spectator_(spectator) {
    for (const Channel& channel : channels) {
      const Codes& codes = channel.daughters;
      if (codes.size() != 3 || channel.amplitude.legs().size() != 4 ||
          (codes[0] != spectator && codes[1] != spectator && codes[2] != spectator))
        continue;
      for (const Diagram& diagram : channel.amplitude.diagrams()) {
        const Propagator& line = diagram.propagators[0];
        if (line.held > 0 && line.code == resonance && codes[diagram.order[1] - 1] == spectator)
          found_.emplace_back(&channel, line.held);
      }
    }
  }

  bool empty() const { return found_.empty(); }

  // The share of the resonance's decay to these two that they hold.
  double share_of(int first, int second) const {
    for (const auto& [channel, share] : found_) {
      if (channel->leads_to({spectator_, first, second})) return share;
    }
    return 0;
  }

 private:
  int spectator_;
  std::vector<std::pair<const Channel*, double>> found_;
};

double held_share(const Holders& holders, int resonance, const Channel& next) {
  const auto of = [&](int a, int b) {
    return resonance < 0 ? holders.share_of(antiparticle(a), antiparticle(b))
                         : holders.share_of(a, b);
  };
  if (next.daughters.size() == 2) return of(next.daughters[0], next.daughters[1]);
  // The resonance's own table may have folded the two-body decay that the holders end in.
  const Legs& legs = next.amplitude.legs();
  if (legs.size() != 4) return 0;
  double share = 0;
  for (const Diagram& diagram : next.amplitude.diagrams()) {
    const Leg& first = legs[diagram.order[1]];
    const Propagator& second = diagram.propagators[0];
    if (second.held > 0) share = std::max(share, of(first.code, second.code));
  }
  return share;
}

// The peak of `resonance` is not flattened, but only has its width multiplied by `broadening`.
std::shared_ptr<const Tree> tree_with_peak(const DecayContext& context, const Codes& daughters,
                                           int resonance, double broadening) {
  const Legs legs = decay_legs(context.model.spectrum, context.parent, daughters);
  const auto width = [&](LegSet set, int code) -> std::optional<double> {
    if (is_massless_vector(code)) return std::nullopt;  // The shower splits these.
    if (unsigned_code(code) == resonance) return broadening * context.table[code].width;
    std::array<double, 2> sums{};  // Outside and inside the set.
    for (int leg = 1; leg < legs.size(); ++leg) sums[set >> leg & 1U] += legs[leg].mass;
    return flattened_width(context, code, sums[1], legs[0].mass - sums[0]);
  };
  return std::make_shared<const Tree>(context.model, legs, TreeRules{Gauge::goldstone, 1, width});
}

Channel channel_with_tree(const DecayContext& context, const Codes& daughters, int resonance) {
  Channel channel = make_channel(context.parent, daughters, Shape::tree);
  channel.tree = tree_with_peak(context, daughters, resonance, 1);
  return channel;
}

double width_from(const Legs& legs, double integral) {
  return decay_average(legs) * integral / (2 * legs[0].mass);
}

void integrate_tree(Channel& channel, bool is_leading) {
  const Legs& legs = channel.tree->legs();
  channel.width = width_from(legs, PhaseSpace(*channel.tree, legs[0].mass).integral(is_leading));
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

double two_body_share(const DecayContext& context, const Legs& legs, const Diagram& diagram) {
  constexpr double prompt_width = 1e-6;
  const int resonance = physical(diagram.propagators[0].code);
  if (is_never_folded(context, resonance)) return 1;
  const bool is_folded = context.rules.folds && has_four_fermion_form(legs) &&
                         !is_higgs(resonance) && context.table[resonance].width > prompt_width;
  return is_folded ? 0 : narrow_width_share(context, legs[diagram.order[1]].code, resonance);
}

Channel subtracted_channel(const DecayContext& context, const Codes& daughters,
                           std::vector<Diagram> diagrams, const ShareOfDiagram& share,
                           double weight) {
  constexpr double quadrature_error = 1e-4;
  const Legs legs = decay_legs(context.model.spectrum, context.parent, daughters);
  for (Diagram& diagram : diagrams) prepare_line(context, legs, share, diagram);
  Channel channel = make_channel(context.parent, daughters);
  channel.amplitude = Amplitude(legs, std::move(diagrams));
  const ThreeBodyIntegral integral = integrate_three_body(channel.amplitude);

  double rest = integral.whole;
  double kept_peaks = 0;
  for (const ThreeBodyIntegral::OnShell& pole : integral.on_shell) {
    const Propagator& line =
        std::ranges::find_if(channel.amplitude.diagrams(), [&](const Diagram& diagram) {
          return belongs_to(diagram, pole);
        })->propagators[0];
    if (line.held == 1 || line.width == 0) continue;
    rest -= (1 + quadrature_error) * pole.strength / (line.mass * line.width);
    if (line.held > 0)
      kept_peaks += line.held * pole.strength / (line.mass * context.table[pole.code].width);
  }
  // A row that takes a part of a two-body decay has to stay in the table.
  const double width = std::max(rest + kept_peaks, quadrature_error * kept_peaks);
  channel.width = weight * width;

  // Events see each subtracted peak so much broader that it holds no more than the row does.
  channel.amplitude.change_propagators([&](const Diagram& diagram, Propagator& line) {
    for (const ThreeBodyIntegral::OnShell& pole : integral.on_shell) {
      if (line.held == 1 || !belongs_to(diagram, pole)) continue;
      const double added = width > 0 ? (1 - line.held) * pole.strength / width : INFINITY;
      line.width =
          context.table[pole.code].width + std::min(added, square(legs[0].mass)) / line.mass;
    }
    line.held *= weight;
  });
  return channel;
}

double mark_folded_part(const DecayContext& context, const std::vector<Channel>& others,
                        Channel& two_body) {
  double kept = 1;
  for (int i = 0; i < 2; ++i) {
    const int resonance = two_body.daughters[i];
    const ParticleDecays& decays = context.table[resonance];
    two_body.folded[i].clear();
    if (decays.channels.empty()) continue;
    const Holders holders(others, two_body.daughters[1 - i], resonance);
    if (holders.empty()) continue;
    double left = 0;
    for (int index = 0; index < std::ssize(decays.channels); ++index) {
      const Channel& next = decays.channels[index];
      const double held = held_share(holders, resonance, next);
      if (held > 0) two_body.folded[i].push_back({index, 1 - held});
      left += (1 - held) * next.width;
    }
    kept -= 1 - left / decays.partial_sum();
  }
  return std::max(kept, 0.0);
}

double on_shell_share(const DecayContext& context, const Codes& daughters, int resonance) {
  // The shorter row opens so slowly that the tail matters for many widths above its threshold.
  constexpr double start = 5;
  constexpr double length = 10;
  const Model& model = context.model;
  const double excess = model.mass(context.parent) - model.spectrum.mass_sum(daughters);
  const double width = context.table[resonance].width;
  if (!model.corrections || width == 0 || is_never_folded(context, resonance))
    return excess > 0 ? 1 : 0;
  return smooth_step((excess / width - start) / length);
}

double flattened_width(const DecayContext& context, int code, double lightest, double heaviest) {
  constexpr double flattening = 1e3;
  constexpr double least_share = 0.03;  // Of the range of the mass squared.
  const double mass = context.model.mass(code);
  const bool on_shell = lightest < mass && mass < heaviest;
  const double width = propagator_width(context, code, on_shell);
  if (!on_shell) return width;
  return std::max(flattening * width, least_share * (square(heaviest) - square(lightest)) / mass);
}

double flattened_production_width(double mass, double width) {
  constexpr double flattening = 100;
  constexpr double least_share = 0.1;  // Of the mass.
  return std::max(flattening * width, least_share * mass);
}

Channel tree_channel(const DecayContext& context, const Codes& daughters, int resonance) {
  Channel channel = channel_with_tree(context, daughters, resonance);
  if (!channel.tree->empty()) integrate_tree(channel, true);
  return channel;
}

std::vector<Channel> leading_tree_channels(const DecayContext& context,
                                           const std::vector<Codes>& states) {
  constexpr double least_ratio = 1e-7;
  std::vector<Channel> channels;
  double sum = 0;
  for (const Codes& daughters : states) {
    Channel channel = channel_with_tree(context, daughters, 0);
    if (channel.tree->empty()) continue;
    const Legs& legs = channel.tree->legs();
    sum += channel.width = width_from(legs, PhaseSpace::estimate(*channel.tree, legs[0].mass));
    channels.push_back(std::move(channel));
  }
  if (!context.is_complete())
    std::erase_if(channels, [&](const Channel& row) { return row.width < least_ratio * sum; });
  for (Channel& channel : channels) integrate_tree(channel, channel.width > 0.01 * sum);
  return channels;
}

Channel subtracted_tree_channel(const DecayContext& context, const Codes& daughters, int resonance,
                                double weight) {
  constexpr double tail_reach = 30;  // In widths. The tail fades out over as many again.
  const Codes two_body{daughters[0], resonance};
  const Model& model = context.model;
  const double excess = model.mass(context.parent) - model.spectrum.mass_sum(two_body);
  weight *= 1 - smooth_step(excess / (tail_reach * context.table[resonance].width) - 1);
  if (weight == 0 || (excess > 0 && !model.corrections))
    return make_channel(context.parent, daughters);
  const Channel* row = context.table[context.parent].find(two_body);
  const double peak =
      row != nullptr ? on_shell_share(context, two_body, resonance) * row->width : 0;
  Channel channel = tree_channel(context, daughters, resonance);
  const double rest = channel.width - peak;
  channel.width = weight * rest;
  if (rest > 0) channel.tree = tree_with_peak(context, daughters, resonance, 1 + peak / rest);
  return channel;
}

}  // namespace susygen
