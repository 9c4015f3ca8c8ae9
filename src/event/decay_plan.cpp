#include "event/decay_plan.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include "decay/decay_table.hpp"
#include "event/decay_selection.hpp"

namespace susygen {

class DecayPlan::Builder {
 public:
  Builder(const Spectrum& spectrum, const DecayTable& table, const DecayConfig& config,
          DecayPlan& plan)
      : spectrum_(spectrum), table_(table), config_(config), plan_(plan) {}

  const DecayNode* free_node(int code) {
    const auto known = plan_.free_nodes_.find(code);
    if (known != plan_.free_nodes_.end()) return known->second;
    const DecayNode* node = decays(code) ? build(code, {}, {}) : nullptr;
    return plan_.free_nodes_[code] = node;
  }

 private:
  // What an ancestor's selection asks of a decay: that with the other products so far it passes, or
  // that it does not. With no ancestor, it asks for just these products.
  struct Condition {
    int ancestor;
    Codes products;
    bool passes;
  };
  using Conditions = std::vector<Condition>;
  using Way = std::array<Conditions, max_legs - 1>;  // By daughter.

  bool decays(int code) const {
    if (!is_model_particle(code) || config_.is_stable(code)) return false;
    if (!table_[code].fault.empty()) {
      throw InputError(table_[code].fault +
                       "; these events need it: mend it, or set SLHADECAYS FALSE");
    }
    return !table_[code].channels.empty();
  }

  const DecayNode* daughter_node(const Channel& channel, int code, int place,
                                 const Conditions& conditions) {
    static const std::vector<Channel::Folded> none;
    const auto& folded = channel.daughters.size() == 2 ? channel.folded[place] : none;
    return !decays(code) || (conditions.empty() && folded.empty())
               ? free_node(code)
               : build(code, folded, conditions);
  }

  // The ways, which do not overlap, in which a channel meets one condition.
  std::vector<Way> ways_to_meet(const Condition& condition, const Codes& daughters) const {
    const auto& [ancestor, products, passes] = condition;
    if (ancestor == 0) return std::vector<Way>(products == daughters ? 1 : 0);
    Codes state = daughters;
    // A state that is cut short here is longer than any that a card names.
    for (const int code : products) {
      if (state.size() < max_legs) state.push_back(code);
    }
    const auto is_free = [&](int code) {
      return !config_.is_stable(code) && !table_[code].channels.empty();
    };
    std::vector<Way> ways;
    Way failing;
    for (int i = 0; i < daughters.size(); ++i) {
      if (!is_free(daughters[i]) || !selects_through(config_, ancestor, state, i)) continue;
      ways.push_back(failing);
      ways.back()[i] = {{ancestor, without(state, i), true}};
      failing[i] = {{ancestor, without(state, i), false}};
    }
    if (!ways.empty()) return passes ? ways : std::vector{failing};
    if (is_selected(config_, ancestor, state) == passes) return {Way{}};
    if (!products.empty() || !std::ranges::all_of(daughters, is_free)) return {};
    for (const auto& [first, second] : forced_pairs_of_decays(config_, table_, ancestor, daughters))
      ways.push_back({Conditions{{0, first, true}}, Conditions{{0, second, true}}});
    return ways;
  }

  std::vector<Way> ways_to_meet(const Conditions& conditions, const Codes& daughters) const {
    std::vector<Way> ways(1);
    for (const Condition& condition : conditions) {
      std::vector<Way> joint;
      for (const Way& added : ways_to_meet(condition, daughters)) {
        for (Way way : ways) {
          for (std::size_t i = 0; i < way.size(); ++i)
            way[i].insert(way[i].end(), added[i].begin(), added[i].end());
          joint.push_back(std::move(way));
        }
      }
      ways = std::move(joint);
    }
    return ways;
  }

  // Returns the share of the channel that goes this way.
  double fill_branch(const Channel& channel, const Way& way, Branch& branch) {
    double share = 1;
    for (int i = 0; i < branch.daughters.size(); ++i) {
      const DecayNode* next = daughter_node(channel, branch.daughters[i], i, way[i]);
      branch.next[i] = next;
      share *= next != nullptr ? next->selected_share : 1;
      branch.threshold += next != nullptr && next->line_width > 0
                              ? next->lightest
                              : spectrum_.mass(branch.daughters[i]);
    }
    return share;
  }

  // `folded` are the channels that the parent's own longer rows hold a part of.
  const DecayNode* build(int code, const std::vector<Channel::Folded>& folded,
                         Conditions conditions) {
    DecayNode node;
    const auto& channels = table_[code].channels;
    std::vector<double> shares(channels.size(), 1);
    for (const auto& [index, kept_share] : folded) shares[index] = kept_share;
    conditions.push_back({code, {}, true});
    double all = 0;
    double selected = 0;
    for (int index = 0; index < std::ssize(channels); ++index) {
      const Channel& channel = channels[index];
      const double width = channel.width * shares[index];
      all += width;
      if (width == 0) continue;
      const Codes daughters = channel.daughters_of(code);
      for (const Way& way : ways_to_meet(conditions, daughters)) {
        Branch branch;
        branch.daughters = daughters;
        const double share = fill_branch(channel, way, branch);
        if (share == 0) continue;
        branch.sampler =
            &plan_.samplers_.try_emplace({code, index}, spectrum_, code, channel).first->second;
        node.branches.push_back(branch);
        node.cumulative.push_back(selected += width * share);
      }
    }
    node.selected_share = all > 0 ? selected / all : 0;
    if (is_sparticle(code) && config_.displaced) node.c_tau = event_c_tau(table_, config_, code);
    if (is_weak_boson(code) || unsigned_code(code) == pdg::top) set_line_shape(code, node);
    return &plan_.nodes_.emplace_back(std::move(node));
  }

  void set_line_shape(int code, DecayNode& node) const {
    constexpr double reach = 20;  // In widths.
    const double mass = spectrum_.mass(code);
    node.line_width = table_[code].width;
    double lowest_threshold = mass;
    for (const Branch& branch : node.branches)
      lowest_threshold = std::min(lowest_threshold, branch.threshold);
    node.lightest = std::max({mass - reach * node.line_width, mass / 4, lowest_threshold});
    node.heaviest = mass + reach * node.line_width;
  }

  const Spectrum& spectrum_;
  const DecayTable& table_;
  const DecayConfig& config_;
  DecayPlan& plan_;
};

const DecayPoint& LazySampler::sample(Draw& draw, Scratch& scratch) const {
  const auto make = [&] {
    return make_channel_sampler(spectrum_, parent_, parent_ < 0 ? channel_.conjugate() : channel_);
  };
  return sampler_.get(make)->sample(draw, scratch);
}

DecayPlan::DecayPlan(const Spectrum& spectrum, std::shared_ptr<const DecayTable> decays,
                     const DecayConfig& config, const std::vector<int>& produced)
    : table_(std::move(decays)) {
  const DecayTable& table = *table_;
  check_forced_channels(config, spectrum, table);
  Builder builder(spectrum, table, config, *this);
  for (const int code : produced) builder.free_node(code);
}

bool DecayPlan::leads_to(int ancestor, int descendant) const {
  std::set<const DecayNode*> seen;
  std::vector<const DecayNode*> open;
  for (const auto& [code, node] : free_nodes_) {
    if (unsigned_code(code) == ancestor) open.push_back(node);
  }
  while (!open.empty()) {
    const DecayNode* node = open.back();
    open.pop_back();
    if (node == nullptr || !seen.insert(node).second) continue;
    for (const Branch& branch : node->branches) {
      for (const int code : branch.daughters) {
        if (unsigned_code(code) == descendant) return true;
      }
      open.insert(open.end(), branch.next.begin(), branch.next.end());
    }
  }
  return false;
}

std::vector<int> DecayPlan::particles() const {
  std::vector<int> codes;
  for (const auto& [code, node] : free_nodes_) codes.push_back(unsigned_code(code));
  for (const auto& [key, sampler] : samplers_) codes.push_back(unsigned_code(key.first));
  std::sort(codes.begin(), codes.end());
  codes.erase(std::unique(codes.begin(), codes.end()), codes.end());
  return codes;
}

}  // namespace susygen
