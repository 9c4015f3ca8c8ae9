#include "amplitude/tree.hpp"

#include <bit>
#include <numeric>

namespace susygen {
namespace {

// A current's spinors stand in the order of their legs, and a vertex's in that of its slots.
double fermion_sign(const Join& join, const std::vector<Current>& currents, const Legs& legs) {
  int swaps = 0;
  LegSet before = 0;
  for (const Join::Input& input : join.inputs) {
    for (int leg = 0; leg < legs.size(); ++leg) {
      if ((currents[input.current].legs >> leg & 1U) == 0 ||
          spin_of(legs[leg].code) != Spin::fermion)
        continue;
      swaps += std::popcount(before >> leg);
      before |= 1U << leg;
    }
  }
  return swaps % 2 == 0 ? 1 : -1;
}

// The helicity combinations of a set of legs.
struct Helicities {
  Helicities(const Legs& legs, LegSet set) {
    int stride = 1;
    for (int leg = legs.size() - 1; leg > 0; --leg) {
      const int states = helicity_states(legs[leg].code);
      const std::size_t known = offsets.size();
      for (int state = 1; state < states && (set >> leg & 1U) != 0; ++state) {
        for (std::size_t i = 0; i < known; ++i) offsets.push_back(offsets[i] + state * stride);
      }
      stride *= states;
    }
    places.resize(stride);
    for (int i = 0; i < size(); ++i) places[offsets[i]] = i;
  }

  int size() const { return static_cast<int>(offsets.size()); }

  std::vector<int> offsets{0};  // In the index of the whole process.
  std::vector<int> places;      // The inverse.
};

}  // namespace

Tree::Tree(const Model& model, const Legs& legs, const TreeRules& rules)
    : legs_(legs), gauge_(rules.gauge), currents_(find_currents(model, legs, rules)) {
  make_plans();
}

void Tree::make_plans() {
  plans_.assign(currents_.size(), {});
  wave_count_ = 0;
  if (empty()) return;
  std::vector<Helicities> by_set;
  for (LegSet set = 0; set <= all_but_root(legs_); ++set) by_set.emplace_back(legs_, set);
  CurrentColours colours(currents_);
  std::vector<std::vector<CurrentColours::Term>> all_terms;
  for (const Current& current : currents_) {
    for (const Join& join : current.joins) all_terms.push_back(colours.terms(current, join));
  }
  auto terms = all_terms.begin();
  for (std::size_t c = 0; c < currents_.size(); ++c) {
    const Helicities& own = by_set[currents_[c].legs];
    Plan& plan = plans_[c];
    plan.start = wave_count_;
    colours_ = colours.structures(currents_[c]);
    plan.states.resize(static_cast<std::size_t>(colours_) * own.size());
    std::iota(plan.states.begin(), plan.states.end(), 0);
    wave_count_ += static_cast<int>(plan.states.size());
    for (const Join& join : currents_[c].joins) {
      std::vector<Operation>& operations = plan.operations.emplace_back();
      const double sign = fermion_sign(join, currents_, legs_);
      for (const CurrentColours::Term& term : *terms++) {
        // The inputs share out the current's legs, so their combinations are as many as its own.
        for (int combination = 0; combination < own.size(); ++combination) {
          Operation operation{{}, plan.start + term.output * own.size(), sign * term.coefficient};
          int offset = 0;
          for (int i = 0, rest = combination; i < join.inputs.size(); ++i) {
            const int source = join.inputs[i].current;
            const Helicities& part = by_set[currents_[source].legs];
            const int state = rest % part.size();
            rest /= part.size();
            operation.inputs[i] = plans_[source].start + term.inputs[i] * part.size() + state;
            offset += part.offsets[state];
          }
          operation.output += own.places[offset];
          operations.push_back(operation);
        }
      }
    }
  }
}

Tree Tree::conjugate() const {
  Tree result = *this;
  for (Leg& leg : result.legs_) leg.code = antiparticle(leg.code);
  for (Current& current : result.currents_) {
    current.propagator.code = antiparticle(current.propagator.code);
    for (Join& join : current.joins) {
      std::visit([](auto& coupling) { coupling = coupling.conjugate(); }, join.coupling);
      join.contact_colour = conjugate_colour(join.contact_colour);
    }
  }
  result.make_plans();
  return result;
}

Tree Tree::restricted(const std::function<bool(const Current&)>& passes) const {
  Tree result = *this;
  for (std::size_t i = 0; i < currents_.size(); ++i) {
    if (currents_[i].legs != all_but_root(legs_) && !passes(currents_[i]))
      result.plans_[i].operations.clear();
  }
  return result;
}

// Operations go too if nothing that is left needs them.
Tree Tree::with_only(const std::vector<bool>& closing_waves, const Kept& operations) const {
  std::vector<bool> needed = closing_waves;
  Tree result = *this;
  for (int i = static_cast<int>(currents_.size()) - 1; i >= 0; --i) {
    for (std::size_t j = 0; j < plans_[i].operations.size(); ++j) {
      result.plans_[i].operations[j].clear();
      for (std::size_t n = 0; n < plans_[i].operations[j].size(); ++n) {
        const Operation& operation = plans_[i].operations[j][n];
        if (!operations[i][j][n] || !needed[operation.output]) continue;
        result.plans_[i].operations[j].push_back(operation);
        for (int k = 0; k < currents_[i].joins[j].inputs.size(); ++k)
          needed[operation.inputs[k]] = true;
      }
    }
  }

  std::vector<int> places(wave_count_);
  result.wave_count_ = 0;
  for (std::size_t i = 0; i < plans_.size(); ++i) {
    Plan& plan = result.plans_[i];
    plan.start = result.wave_count_;
    plan.states.clear();
    for (std::size_t n = 0; n < plans_[i].states.size(); ++n) {
      if (!needed[plans_[i].start + n]) continue;
      places[plans_[i].start + n] = result.wave_count_++;
      plan.states.push_back(plans_[i].states[n]);
    }
    for (std::vector<Operation>& operations : plan.operations) {
      for (Operation& operation : operations) {
        operation.output = places[operation.output];
        for (int& input : operation.inputs) input = places[input];
      }
    }
  }
  return result;
}

double Tree::summed_square(const Momenta& momenta) const {
  double sum = 0;
  for (const Complex value : values(momenta)) sum += abs2(value);
  return sum;
}

HelicityAmplitudes Tree::evaluate(const Momenta& momenta) const {
  HelicityAmplitudes result;
  for (const Leg& leg : legs_) result.states.push_back(helicity_states(leg.code));
  result.combinations = helicity_combinations(legs_);
  result.colours = colours_;
  if (result.combinations > max_helicity_combinations || colours_ > max_colour_structures)
    throw std::length_error("an amplitude has too many helicities or colours for the cascade");
  const std::vector<Complex> all = values(momenta);
  for (int n = 0; n < std::ssize(all); ++n)
    result.values[n / result.combinations][n % result.combinations] = all[n];
  return result;
}

}  // namespace susygen
