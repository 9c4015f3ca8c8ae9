#include "decay/folding.hpp"

#include <algorithm>

namespace susygen {
namespace {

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
        if (diagram.propagators[0].code == resonance && codes[diagram.order[1] - 1] == spectator)
          found_.emplace_back(&channel, square(diagram.factor));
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
    if (first.mass + second.mass < legs[0].mass &&
        legs[diagram.order[2]].mass + legs[diagram.order[3]].mass < second.mass)
      share = std::max(share, of(first.code, second.code));
  }
  return share;
}

}  // namespace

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

}  // namespace susygen
