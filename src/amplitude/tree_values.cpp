// The evaluation of a Tree, at one point of phase space or at four.

#include <bit>

#include "amplitude/currents.hpp"
#include "amplitude/tree.hpp"

namespace susygen {
namespace {

// Those of the part of a leg that has this code.
template <class C>
void set_waves(const Leg& leg, int code, const VectorOf<C>& momentum, Gauge gauge,
               std::array<WaveOf<C>, 3>& waves) {
  if (is_goldstone(code)) return set_goldstone_waves(leg, momentum, waves.data());
  set_external_waves(leg, momentum, gauge, waves.data());
}

// Contacts and the structures with derivatives on fermions.
template <class C>
WaveOf<C> rare_current(const Join& join, Spin spin, const VertexInputsOf<C>& inputs) {
  const Contact* contact = std::get_if<Contact>(&join.coupling);
  if (contact == nullptr) return open_current(std::get<Vertex>(join.coupling), join.open, inputs);
  return has_only_bosons(*contact) ? boson_current(*contact, join.open, inputs)
                                   : open_current(*contact, join.open, spin, inputs);
}

Complex propagator_factor(const Propagator& line, double mass2) {
  return 1.0 / line.denominator(mass2);
}
ComplexLanes propagator_factor(const Propagator& line, const Lanes& mass2) {
  return ComplexLanes{mass2 - square(line.mass), line.mass * line.width}.inverse();
}

}  // namespace

template <class C>
class Tree::Evaluation {
 public:
  using Vector = VectorOf<C>;
  using Point = std::array<Vector, max_legs>;

  /// Computes all waves, in a space that the thread's next evaluation takes over.
  Evaluation(const Tree& tree, const Point& momenta)
      : tree_(tree), momenta_(momenta), root_(all_but_root(tree.legs_)), waves_(space(tree)) {
    inward_[0] = {};
    for (LegSet set = 2; set <= root_; set += 2) {
      const int leg = std::countr_zero(set);
      const Vector& rest = inward_[(set & (set - 1)) / 2];
      inward_[set / 2] = tree.legs_[leg].incoming ? rest + momenta[leg] : rest - momenta[leg];
    }
    for (int i = 0; i < std::ssize(tree.currents_); ++i) compute(i);
  }

  /// Calls `use(join, place among the join's operations, operation, value)` for a current.
  template <class Use>
  void operate(int current, const Use& use) const {
    const Current& own = tree_.currents_[current];
    const auto& by_join = tree_.plans_[current].operations;
    for (std::size_t j = 0; j < by_join.size(); ++j) {
      const std::vector<Operation>& operations = by_join[j];
      if (operations.empty()) continue;
      const Join& join = own.joins[j];
      const auto momentum = [&](int slot) {
        for (const Join::Input& input : join.inputs) {
          if (input.slot == slot) return inward_[tree_.currents_[input.current].legs / 2];
        }
        return -inward_[own.legs / 2];
      };
      const Vertex* vertex = std::get_if<Vertex>(&join.coupling);
      const auto apply = [&](const auto& rule) {
        for (const Operation& each : operations) {
          use(j, &each - operations.data(), each,
              rule(each.coefficient * vertex->left, each.coefficient * vertex->right,
                   waves_[each.inputs[0]], waves_[each.inputs[1]]));
        }
      };
      if (vertex != nullptr && with_current_rule<C>(vertex->structure, join.open, momentum, apply))
        continue;
      VertexInputsOf<C> inputs;
      for (int slot = 0; slot < 4; ++slot) inputs.momenta[slot] = momentum(slot);
      for (const Operation& each : operations) {
        for (int i = 0; i < join.inputs.size(); ++i)
          inputs.waves[join.inputs[i].slot] = &waves_[each.inputs[i]];
        use(j, &each - operations.data(), each,
            scaled(each.coefficient, rare_current(join, spin_of(own.propagator.code), inputs)));
      }
    }
  }

  /// Calls `use` with each wave that meets leg 0, the place among the values, and what it adds.
  template <class Use>
  void close(const Use& use) const {
    const int root_states = helicity_states(tree_.legs_[0].code);
    const int count = helicity_combinations(tree_.legs_) / root_states;
    for (int i = static_cast<int>(tree_.currents_.size()) - 1;
         i >= 0 && tree_.currents_[i].legs == root_; --i) {
      const int code = tree_.currents_[i].propagator.code;
      std::array<WaveOf<C>, 3> root;
      set_waves(tree_.legs_[0], code, momenta_[0], tree_.gauge_, root);
      int wave = tree_.plans_[i].start;
      for (const int n : tree_.plans_[i].states) {
        for (int state = 0; state < root_states; ++state)
          use(wave, (n / count * root_states + state) * count + n % count,
              contract(spin_of(code), root[state], waves_[wave]));
        ++wave;
      }
    }
  }

  static void values(const Tree& tree, const Point& momenta, std::vector<C>& result) {
    result.assign(static_cast<std::size_t>(tree.colours_) * helicity_combinations(tree.legs_), {});
    Evaluation(tree, momenta).close([&](int /*wave*/, int place, const C& value) {
      result[place] = result[place] + value;
    });
  }

 private:
  [[gnu::noinline]] static WaveOf<C>* space(const Tree& tree) {
    thread_local std::vector<WaveOf<C>> waves;
    if (std::ssize(waves) < tree.wave_count_) waves.resize(tree.wave_count_);
    return waves.data();
  }

  void compute(int current) {
    const auto& [set, propagator, r_violating, joins] = tree_.currents_[current];
    const Plan& plan = tree_.plans_[current];
    const std::span own(waves_ + plan.start, plan.states.size());
    if (own.empty()) return;
    if (joins.empty()) {
      const int leg = std::countr_zero(set);
      std::array<WaveOf<C>, 3> external;
      set_waves(tree_.legs_[leg], propagator.code, momenta_[leg], tree_.gauge_, external);
      for (std::size_t n = 0; n < own.size(); ++n) own[n] = external[plan.states[n]];
      return;
    }
    const Spin spin = spin_of(propagator.code);
    for (WaveOf<C>& wave : own) wave[0] = wave[1] = wave[2] = wave[3] = C{};
    operate(current, [&](auto /*join*/, auto /*place*/, const Operation& operation,
                         const auto& value) { add_to(waves_[operation.output], value); });
    if (set == root_) return;
    const Vector& momentum = inward_[set / 2];
    const C factor = propagator_factor(propagator, momentum.mass_squared());
    for (WaveOf<C>& wave : own) {
      if (spin == Spin::scalar) {
        wave[0] = -(factor * wave[0]);
      } else {
        wave = scaled(factor, propagated(spin, propagator.mass, momentum, wave, tree_.gauge_));
      }
    }
  }

  const Tree& tree_;
  const Point& momenta_;
  LegSet root_;
  WaveOf<C>* waves_;
  std::array<Vector, 1U << (max_legs - 1)> inward_;  // By half the set, which never has leg 0.
};

std::vector<Complex> Tree::values(const Momenta& momenta) const {
  std::vector<Complex> result;
  inlined([&] { Evaluation<Complex>::values(*this, momenta, result); });
  return result;
}

void Tree::values(const LaneMomenta& momenta, std::vector<ComplexLanes>& result) const {
  vectorised([&] { Evaluation<ComplexLanes>::values(*this, momenta, result); });
}

Lanes Tree::summed_square(const LaneMomenta& momenta) const {
  thread_local std::vector<ComplexLanes> all;
  std::vector<ComplexLanes>& own = all;
  values(momenta, own);
  Lanes sum{};
  vectorised([&] {
    for (const ComplexLanes& value : own) sum += value.abs2();
  });
  return sum;
}

// Chirality makes its zeros exact, in any frame.
Tree Tree::pruned(const Momenta& generic) const { return pruned({&generic, 1}, 0); }

// An operation is measured against each component of its wave, since the next vertex may take only
// one. It interferes with the rest, so its square must be below the square of the share.
Tree Tree::pruned(std::span<const Momenta> points, double share) const {
  std::vector<bool> closing(wave_count_);
  Kept kept(plans_.size());
  for (std::size_t i = 0; i < plans_.size(); ++i) {
    for (const auto& operations : plans_[i].operations) kept[i].emplace_back(operations.size());
  }
  struct Term {
    std::size_t join;
    std::size_t place;
    int output;
    Wave value;
  };
  std::vector<Term> terms;
  std::vector<Wave> sums;
  for (const Momenta& momenta : points) {
    const Evaluation<Complex> evaluation(*this, momenta);
    double total = 0;
    evaluation.close([&](int /*wave*/, int /*place*/, Complex value) { total += abs2(value); });
    evaluation.close([&](int wave, int /*place*/, Complex value) {
      if (value != 0.0 && !(abs2(value) < share * total)) closing[wave] = true;
    });
    sums.assign(wave_count_, {});
    for (int i = 0; i < std::ssize(currents_); ++i) {
      terms.clear();
      evaluation.operate(i, [&](std::size_t join, std::size_t place, const Operation& operation,
                                const auto& value) {
        terms.push_back({join, place, operation.output, {value}});
      });
      for (const Term& term : terms) add_to(sums[term.output], term.value);
      for (const auto& [join, place, output, value] : terms) {
        for (int k = 0; k < 4; ++k) {
          if (value[k] != 0.0 && !(abs2(value[k]) < square(share) * abs2(sums[output][k])))
            kept[i][join][place] = true;
        }
      }
    }
  }
  return with_only(closing, kept);
}

}  // namespace susygen
