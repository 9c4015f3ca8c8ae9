#pragma once

// The decay table as events use it: with FORCE, DECSEL, STABLE and CTAU applied, and with a
// sampler for every channel that can be reached.

#include <deque>
#include <map>

#include "config/decay_config.hpp"
#include "core/made_once.hpp"
#include "event/channel_sampler.hpp"

namespace susygen {

/// A channel's sampler, which is made by the first event that takes the channel.
class LazySampler {
 public:
  /// The channel is that of the table, whatever the parent's sign.
  LazySampler(const Spectrum& spectrum, int parent, const Channel& channel)
      : spectrum_(spectrum), parent_(parent), channel_(channel) {}

  const DecayPoint& sample(Draw& draw, Scratch& scratch) const;

 private:
  const Spectrum& spectrum_;
  int parent_;
  const Channel& channel_;
  MadeOnce<std::unique_ptr<const ChannelSampler>> sampler_;
};

struct DecayNode;

struct Branch {
  Codes daughters;
  const LazySampler* sampler = nullptr;
  std::array<const DecayNode*, max_legs - 1> next{};  ///< Null for a daughter that is left alone.
  double threshold = 0;  ///< The lowest mass at which the parent can decay this way.
};

/// How one kind of particle decays, in one place of the cascade.
struct DecayNode {
  std::vector<Branch> branches;
  std::vector<double> cumulative;
  /// The share of this particle's decays, with all that follow them, that the cards select.
  double selected_share = 1;
  double c_tau = 0;  ///< 0 if it decays on the spot.
  /// For W, Z and top, the Breit-Wigner and the range of masses that it is drawn in.
  double line_width = 0;
  double lightest = 0;
  double heaviest = 0;
};

class DecayPlan {
 public:
  /// Plans the decays of the particles `produced` and of all that they lead to. Throws InputError
  /// if that needs a broken table of an SLHA file. The spectrum must outlive it.
  DecayPlan(const Spectrum& spectrum, std::shared_ptr<const DecayTable> decays,
            const DecayConfig& config, const std::vector<int>& produced);

  /// Null for a stable particle.
  const DecayNode* node(int code) const { return free_nodes_.at(code); }
  /// The share of the events with these produced particles that the cards select.
  double selected_share(const Codes& produced) const {
    double share = 1;
    for (const int code : produced) share *= node(code) != nullptr ? node(code)->selected_share : 1;
    return share;
  }
  /// Every particle that can occur in a cascade.
  std::vector<int> particles() const;
  /// Whether the second can be among the descendants of the first, with either sign.
  bool leads_to(int ancestor, int descendant) const;

 private:
  class Builder;

  std::shared_ptr<const DecayTable> table_;
  std::deque<DecayNode> nodes_;
  std::map<int, const DecayNode*> free_nodes_;  // Those on which no parent sets conditions.
  std::map<std::pair<int, int>, LazySampler> samplers_;
};

}  // namespace susygen
