#pragma once

// A decay through a particle that can be on shell may stand in a short row, in longer rows, or
// partly in both. Only this module decides which, so that it counts once and no width jumps.

#include <functional>

#include "decay/channel.hpp"

namespace susygen {

/// How a table is to differ from the usual one, by positive codes.
struct Exceptions {
  std::vector<int> never_folded;  ///< Their two-body rows stay whole.
  std::vector<int> complete;      ///< No channel of theirs is left out for being rare.
};

struct TableRules {
  /// TWOB FALSE: a gaugino's prompt sfermions, W and Z go into its rows with three fermions.
  bool folds = false;
  Exceptions exceptions;
};

/// What the longer decays of one parent rest on: the final tables of all lighter particles, and the
/// two-body tables of the others.
struct DecayContext {
  const Model& model;
  const TableRules& rules;
  const DecayTable& table;
  int parent;

  bool is_complete() const { return std::ranges::count(rules.exceptions.complete, parent) > 0; }
  /// The most that the daughters may weigh. Any closer, and rounding would decide the width.
  double available_mass() const { return model.mass(parent) * (1 - 1e-9); }
  bool is_open(const Codes& daughters) const {
    return model.spectrum.mass_sum(daughters) < available_mass();
  }
};

/// How far the narrow-width limit holds for parent -> spectator + resonance. With corrections it
/// rises smoothly from 0 at the threshold to 1; without them it is 1.
double narrow_width_share(const DecayContext& context, int spectator, int resonance);
/// The share of a three-body diagram's on-shell decays that is a two-body row.
double two_body_share(const DecayContext& context, const Legs& legs, const Diagram& diagram);

using ShareOfDiagram = std::function<double(const Legs&, const Diagram&)>;

/// A three-body channel with all its diagrams, less the on-shell part that two-body rows have,
/// which is `share` of each resonance. It counts with `weight`, and leaves them the rest.
Channel subtracted_channel(const DecayContext& context, const Codes& daughters,
                           std::vector<Diagram> diagrams, const ShareOfDiagram& share,
                           double weight = 1);

/// Notes which decays of a two-body channel's daughters the parent's other channels hold, and
/// returns the share of its width that is left.
double mark_folded_part(const DecayContext& context, const std::vector<Channel>& others,
                        Channel& two_body);

/// Where the longer row comes from a Tree, the two rows fade into each other instead. This is the
/// share of the shorter one, whose daughters hold the resonance.
double on_shell_share(const DecayContext& context, const Codes& daughters, int resonance);

/// The width of a line in such a longer row, given the range of masses that it can have. One that
/// can be on shell has a shorter row, so its peak is flattened to a thousandth.
double flattened_width(const DecayContext& context, int code, double lightest, double heaviest);

/// The same for a line in a collision, whose on-shell part another process and a decay hold. Its
/// peak is flattened to a hundredth or less, and the line stays as it is far from it.
double flattened_production_width(double mass, double width);

/// Such a longer row, with all its diagrams. Only `resonance` keeps its peak.
Channel tree_channel(const DecayContext& context, const Codes& daughters, int resonance);

/// Such rows without a resonance, but not those below about 1e-7 of their sum.
std::vector<Channel> leading_tree_channels(const DecayContext& context,
                                           const std::vector<Codes>& states);

/// One row, less the two-body row of the first daughter and the resonance. It counts with
/// `weight`, and fades out far above that row's threshold.
Channel subtracted_tree_channel(const DecayContext& context, const Codes& daughters, int resonance,
                                double weight);

}  // namespace susygen
