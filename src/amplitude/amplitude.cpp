#include "amplitude/amplitude.hpp"

#include "amplitude/currents.hpp"
#include "amplitude/four_fermion.hpp"

namespace susygen {
namespace {

// The waves of all legs at one point of phase space, or at four, which all diagrams share.
template <class C>
class ExternalState {
 public:
  using Vector = VectorOf<C>;

  ExternalState(const Legs& legs, const std::array<Vector, max_legs>& momenta, Gauge gauge) {
    int stride = 1;
    for (int leg = legs.size() - 1; leg >= 0; --leg) {
      set_external_waves(legs[leg], momenta[leg], gauge, waves_[leg].data());
      if (gauge == Gauge::goldstone && is_weak_boson(legs[leg].code)) {
        set_goldstone_waves(legs[leg], momenta[leg], goldstone_.data());
        vector_leg_ = leg;
      }
      inward_[leg] = legs[leg].incoming ? momenta[leg] : -momenta[leg];
      states_[leg] = helicity_states(legs[leg].code);
      strides_[leg] = stride;
      stride *= states_[leg];
    }
  }

  // Along the chain, each helicity of the line that arrives meets each of the next leg.
  void numerator(const Diagram& diagram, HelicitiesOf<C>& result) {
    if (diagram.has_goldstone_leg) result = {};
    Lines* lines = lines_.data();
    Vector momentum = inward_[diagram.order[0]];
    lines->count = 0;
    for_each_helicity(diagram, 0, [&](const WaveOf<C>& wave, int index) {
      lines->add(index) = scaled(diagram.factor, wave);
    });
    for (int position = 0; position < diagram.steps.size(); ++position, ++lines) {
      join(diagram, position, momentum, lines[0], lines[1]);
      momentum = momentum + inward_[diagram.order[position + 1]];
      const Step& step = diagram.steps[position];
      const Spin spin = spin_of(step.vertex.codes[step.to]);
      for (int n = 0; n < lines[1].count; ++n) {
        WaveOf<C>& current = lines[1].waves[n];
        if (position < diagram.propagators.size()) {
          current = propagated(spin, diagram.propagators[0].mass, momentum, current, diagram.gauge);
          continue;
        }
        for_each_helicity(diagram, position + 2, [&](const WaveOf<C>& wave, int index) {
          result[lines[1].indices[n] + index] = contract(spin, wave, current);
        });
      }
    }
  }

 private:
  struct Lines {
    Lines() {}  // NOLINT(modernize-use-equals-default): it leaves the waves unset.
    WaveOf<C>& add(int index) {
      indices[count] = index;
      return waves[count++];
    }

    union {
      std::array<WaveOf<C>, max_helicity_combinations> waves;
    };
    std::array<int, max_helicity_combinations> indices;  // In the result, from the legs so far.
    int count = 0;
  };

  template <class Use>
  void for_each_helicity(const Diagram& diagram, int place, const Use& use) const {
    const int leg = diagram.order[place];
    const bool is_goldstone = diagram.has_goldstone_leg && leg == vector_leg_;
    const auto& waves = is_goldstone ? goldstone_ : waves_[leg];
    for (int h = is_goldstone ? 1 : 0; h < (is_goldstone ? 2 : states_[leg]); ++h)
      use(waves[h], h * strides_[leg]);
  }

  void join(const Diagram& diagram, int position, const Vector& momentum, const Lines& arriving,
            Lines& leaving) const {
    const Step& step = diagram.steps[position];
    VertexInputsOf<C> inputs;
    inputs.momenta[step.from] = momentum;
    inputs.momenta[step.added] = inward_[diagram.order[position + 1]];
    inputs.momenta[step.to] = -(momentum + inputs.momenta[step.added]);
    inputs.momenta[3] = {};
    const auto apply = [&](const auto& rule) {
      leaving.count = 0;
      for (int n = 0; n < arriving.count; ++n) {
        inputs.waves[step.from] = &arriving.waves[n];
        for_each_helicity(diagram, position + 1, [&](const WaveOf<C>& wave, int index) {
          inputs.waves[step.added] = &wave;
          leaving.add(arriving.indices[n] + index) = {rule(step.vertex.left, step.vertex.right,
                                                           *inputs.waves[step.to == 0 ? 1 : 0],
                                                           *inputs.waves[step.to == 2 ? 1 : 2])};
        });
      }
    };
    const auto momentum_in = [&](int slot) { return inputs.momenta[slot]; };
    if (!with_current_rule<C>(step.vertex.structure, step.to, momentum_in, apply))
      apply([&](const auto&... /*unused*/) { return open_current(step.vertex, step.to, inputs); });
  }

  std::array<std::array<WaveOf<C>, 3>, 4> waves_;
  std::array<WaveOf<C>, 3> goldstone_;
  std::array<Vector, 4> inward_;
  std::array<Lines, 3> lines_;
  std::array<int, max_legs> states_{};
  std::array<int, max_legs> strides_{};
  int vector_leg_ = -1;
};

}  // namespace

double HelicityAmplitudes::summed_square() const {
  double sum = 0;
  for (int colour = 0; colour < colours; ++colour) {
    for (int i = 0; i < combinations; ++i) sum += abs2(values[colour][i]);
  }
  return sum;
}

Amplitude::Amplitude(const Legs& legs, std::vector<Diagram> diagrams)
    : legs_(legs), diagrams_(std::move(diagrams)), colours_(colour_basis(legs, diagrams_)) {
  if (!empty() && helicity_combinations() > max_helicity_combinations) {
    throw std::length_error("an amplitude has too many helicity combinations");
  }
}

double Amplitude::colour_sum(int first, int second) const {
  const ColourVector& a = colours_.of(first);
  const ColourVector& b = colours_.of(second);
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

double symmetry_factor(const Legs& legs) {
  double factor = 1;
  for (int i = 0; i < legs.size(); ++i) {
    int copies = 1;
    for (int j = 0; j < i; ++j) copies += !legs[j].incoming && legs[j].code == legs[i].code ? 1 : 0;
    factor /= copies;
  }
  return factor;
}

Amplitude Amplitude::conjugate() const {
  Amplitude result = *this;
  for (Leg& leg : result.legs_) leg.code = antiparticle(leg.code);
  for (Diagram& diagram : result.diagrams_) {
    for (Step& step : diagram.steps) step.vertex = step.vertex.conjugate();
    for (Propagator& propagator : diagram.propagators)
      propagator.code = antiparticle(propagator.code);
  }
  return result;
}

Amplitude Amplitude::with_masses(const std::array<double, max_legs>& masses) const {
  Amplitude result = *this;
  for (int leg = 0; leg < legs_.size(); ++leg) result.legs_[leg].mass = masses[leg];
  return result;
}

Complex Amplitude::denominator(const Diagram& diagram, const Momenta& momenta) const {
  Complex product = 1;
  FourVector sum;
  for (int i = 0; i <= diagram.propagators.size(); ++i) {
    const int leg = diagram.order[i];
    sum += legs_[leg].incoming ? momenta[leg] : -momenta[leg];
    if (i > 0) product *= diagram.propagators[i - 1].denominator(sum.mass_squared());
  }
  return product;
}

HelicityAmplitudes Amplitude::evaluate(const Momenta& momenta) const {
  HelicityAmplitudes result;
  for (const Leg& leg : legs_) result.states.push_back(helicity_states(leg.code));
  result.combinations = helicity_combinations();
  result.colours = colours_.size;
  if (has_four_fermion_form(legs_)) {
    for (int colour = 0; colour < result.colours; ++colour) {
      FourFermionForm form;
      for (std::size_t d = 0; d < diagrams_.size(); ++d)
        form.add(diagrams_[d], legs_, colours_.of(d)[colour] / denominator(diagrams_[d], momenta));
      form.evaluate(legs_, momenta, result.values[colour]);
    }
    return result;
  }
  ExternalState<Complex> state(legs_, momenta, gauge());
  HelicityArray numerator;
  for (std::size_t d = 0; d < diagrams_.size(); ++d) {
    state.numerator(diagrams_[d], numerator);
    const Complex inverse = 1.0 / denominator(diagrams_[d], momenta);
    for (int colour = 0; colour < result.colours; ++colour) {
      const Complex weight = inverse * colours_.of(d)[colour];
      for (int i = 0; i < result.combinations; ++i)
        result.values[colour][i] += weight * numerator[i];
    }
  }
  return result;
}

void Amplitude::numerators(const Momenta& momenta, std::vector<HelicityArray>& result) const {
  result.resize(diagrams_.size());
  ExternalState<Complex> state(legs_, momenta, gauge());
  for (std::size_t d = 0; d < diagrams_.size(); ++d) state.numerator(diagrams_[d], result[d]);
}

void Amplitude::numerators(const LaneMomenta& momenta, std::vector<LaneHelicities>& result) const {
  result.resize(diagrams_.size());
  vectorised([&] {
    ExternalState<ComplexLanes> state(legs_, momenta, gauge());
    for (std::size_t d = 0; d < diagrams_.size(); ++d) state.numerator(diagrams_[d], result[d]);
  });
}

Legs decay_legs(const Spectrum& spectrum, int parent, const Codes& daughters) {
  Legs legs;
  const auto add = [&](int code) {
    Leg& leg = legs.grow();
    leg.code = code;
    leg.mass = spectrum.mass(code);
  };
  add(parent);
  legs[0].incoming = true;
  for (const int code : daughters) add(code);
  return legs;
}

}  // namespace susygen
