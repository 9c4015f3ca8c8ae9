#include "production/reaction.hpp"

#include <algorithm>

#include "decay/two_body.hpp"
#include "spectrum/qcd.hpp"

namespace susygen {
namespace {

bool is_s_channel(const Diagram& diagram) { return diagram.order[1] == 1; }

// The electron's Yukawa coupling is taken to be 0 throughout, which keeps all cancellations.
std::vector<Diagram> production_diagrams(const Model& model, const Legs& legs) {
  if (unsigned_code(legs[0].code) == pdg::muon) return find_diagrams(model, legs, Gauge::goldstone);
  const auto has_yukawa = [](const Step& step) {
    const auto& codes = step.vertex.codes;
    return is_lepton(codes[0]) && is_lepton(codes[1]) && is_higgs(codes[2]);
  };
  std::vector<Diagram> diagrams = find_diagrams(model, legs);
  std::erase_if(diagrams, [&](const Diagram& diagram) {
    return std::ranges::any_of(diagram.steps, has_yukawa);
  });
  return diagrams;
}

// One more than the degree of the numerators in cos(theta).
int angular_nodes(const Amplitude& amplitude) {
  const int last = amplitude.legs()[3].code;
  return last == pdg::gravitino || (last == pdg::z && amplitude.gauge() == Gauge::goldstone) ? 5
                                                                                             : 3;
}

// The propagator's momentum squared, as constant + slope * cos(theta).
std::pair<double, double> invariant(const Diagram& diagram, const Legs& legs, double energy) {
  if (is_s_channel(diagram)) return {energy * energy, 0};
  const double momentum = decay_momentum(energy, legs[2].mass, legs[3].mass);
  const double mean = (square(legs[2].mass) + square(legs[3].mass) - energy * energy) / 2;
  return {mean, (diagram.order[1] == 2 ? 1 : -1) * energy * momentum};
}

double nearest_pole(const Reaction& reaction, double energy) {
  double pole = INFINITY;
  for (const Diagram& diagram : reaction.amplitude().diagrams()) {
    const auto [constant, slope] = invariant(diagram, reaction.amplitude().legs(), energy);
    if (slope != 0)
      pole = std::min(pole, std::abs((square(diagram.propagators[0].mass) - constant) / slope));
  }
  return pole;
}

}  // namespace

double pole_width(const Model& model, const DecayTable& decays, int code) {
  if (!decays[code].from_file) return decays[code].width;
  double computed = 0;
  for (const Channel& channel : two_body_channels(model, unsigned_code(code)))
    computed += channel.width;
  return decays[code].width < computed / 2 ? computed : decays[code].width;
}

double radiating_mass(const Model& model, int lepton) {
  const double physical = lepton == pdg::muon ? 0.10566 : 0.000511;
  const double mass = model.mass(lepton);
  return mass > physical / 10 && mass < 0.11 ? mass : physical;
}

// Schwinger's interpolation for scalars, from the Coulomb term at threshold to 1 + 4 alpha_s / pi.
double squark_qcd_factor(const StandardModel& sm, double energy, const Legs& legs) {
  const double velocity = 2 * decay_momentum(energy, legs[2].mass, legs[3].mass) / energy;
  return 1 + 2 * running_alpha_s(sm, energy) / (3 * pi) *
                 (pi * pi / velocity - (1 + velocity) * (pi * pi / 2 - 3));
}

Momenta collision_momenta(const Legs& legs, double energy, double cosine) {
  Momenta momenta{FourVector{energy / 2, 0, 0, energy / 2},
                  FourVector{energy / 2, 0, 0, -energy / 2}, FourVector{energy, 0, 0, 0}};
  if (legs.size() == 3) return momenta;
  const double size = decay_momentum(energy, legs[2].mass, legs[3].mass);
  const double across = size * safe_sqrt((1 - cosine) * (1 + cosine));
  momenta[2] = on_shell(legs[2].mass, across, 0, size * cosine);
  momenta[3] = on_shell(legs[3].mass, -across, 0, -size * cosine);
  return momenta;
}

Reaction::Reaction(const Model& model, const DecayTable& decays, const BeamConfig& beams,
                   const Codes& final_state) {
  Legs legs{{beams.partons[0], 0, true}, {beams.partons[1], 0, true}};
  for (const int code : final_state) {
    legs.push_back({code, model.mass(code), false});
    final_combinations_ *= helicity_states(code);
  }
  std::vector<Diagram> diagrams = production_diagrams(model, legs);
  std::erase_if(diagrams, [&](const Diagram& diagram) {
    return model.spectrum.is_decoupled(diagram.propagators[0].code);
  });
  for (Diagram& diagram : diagrams) {
    if (is_s_channel(diagram))
      diagram.propagators[0].width =
          pole_width(model, decays, physical(diagram.propagators[0].code));
  }
  amplitude_ = Amplitude(legs, std::move(diagrams));

  for (int i = 0; i < 4; ++i) beam_weights_[i] = helicity_share(beams.polarisation, i);
  kernel_ = BornKernel::of(amplitude_, beam_weights_);
  if (model.corrections && is_squark(final_state[0])) qcd_ = model.spectrum.sm;
}

double Reaction::threshold() const {
  return std::max(amplitude_.legs()[2].mass + amplitude_.legs()[3].mass, lowest_hard_energy);
}

std::vector<Peak> Reaction::resonances() const {
  std::vector<Peak> peaks;
  for (const Diagram& diagram : amplitude_.diagrams()) {
    const Propagator& propagator = diagram.propagators[0];
    if (is_s_channel(diagram) && propagator.mass > 0) {
      peaks.push_back({2 * std::log(propagator.mass), propagator.width / propagator.mass});
    }
  }
  return peaks;
}

double Reaction::to_picobarn(double energy) const {
  const double velocity =
      2 * decay_momentum(energy, amplitude_.legs()[2].mass, amplitude_.legs()[3].mass) / energy;
  if (velocity == 0) return 0;
  return picobarn_gev2 * symmetry_factor(amplitude_.legs()) * velocity /
         (32 * pi * energy * energy) *
         (qcd_ ? squark_qcd_factor(*qcd_, energy, amplitude_.legs()) : 1);
}

std::array<double, 4> Reaction::running_squares(const HelicityAmplitudes& amplitudes) const {
  std::array<double, 4> sums{};
  double sum = 0;
  for (int beams = 0; beams < 4; ++beams) {
    for (int n = 0; n < final_combinations_; ++n)
      sum += beam_weights_[beams] * abs2(amplitudes.values[0][beams * final_combinations_ + n]);
    sums[beams] = sum;
  }
  return sums;
}

bool Reaction::cancels(double energy) const {
  const Momenta point = momenta(energy, 0.37);  // Any angle without a symmetry.
  std::vector<HelicityArray> values;
  amplitude_.numerators(point, values);
  double coherent = 0;
  double incoherent = 0;
  for (int h = 0; h < amplitude_.helicity_combinations(); ++h) {
    Complex sum = 0;
    for (std::size_t d = 0; d < values.size(); ++d) {
      const Complex term = values[d][h] / amplitude_.denominator(amplitude_.diagrams()[d], point);
      sum += term;
      incoherent += beam_weight(h) * abs2(term);
    }
    coherent += beam_weight(h) * abs2(sum);
  }
  return coherent <= 1e-12 * incoherent;
}

BornKernel::Four Reaction::cross_sections(BornKernel::Four energies) const {
  BornKernel::Four values = kernel_ ? kernel_->integrals(energies) : BornKernel::Four{};
  for (int i = 0; i < 4; ++i) {
    values[i] = !kernel_                    ? cross_section(energies[i])
                : energies[i] > threshold() ? values[i] * to_picobarn(energies[i])
                                            : 0;
  }
  return values;
}

double Reaction::cross_section(double energy) const {
  if (energy <= threshold()) return 0;
  if (kernel_) return kernel_->integrals({energy, energy, energy, energy})[0] * to_picobarn(energy);
  const AngularDistribution distribution(*this, energy);
  const AngleMap map(*this, energy);
  double sum = 0;
  for (const auto& [x, weight] : map.rule()) {
    const Node cosine = map.at(x);
    sum += weight * cosine.weight * distribution(cosine.x);
  }
  return sum;
}

double Reaction::refined_cross_section(double energy) const {
  constexpr int panels = 4;
  constexpr int nodes = 20;
  const AngularDistribution distribution(*this, energy);
  const AngleMap map(*this, energy);
  const auto density = [&](double x) {
    const Node cosine = map.at(x);
    return cosine.weight * distribution(cosine.x);
  };
  double sum = 0;
  for (int i = 0; i < panels; ++i)
    sum += integrate(density, 1.0 * i / panels, (i + 1.0) / panels, nodes);
  return sum;
}

AngleMap::AngleMap(const Reaction& reaction, double energy)
    : AngleMap(nearest_pole(reaction, energy)) {}

AngleMap::AngleMap(double pole)
    : pole_(std::clamp(pole, 1 + 1e-12, 1e3)), range_(std::atanh(1 / pole_)) {}

Node AngleMap::at(double x) const {
  const double ratio = std::tanh(range_ * (2 * x - 1));
  return {pole_ * ratio, 2 * range_ * pole_ * (1 - ratio * ratio)};
}

AngularDistribution::AngularDistribution(const Reaction& reaction, double energy)
    : nodes_(angular_nodes(reaction.amplitude())) {
  const Amplitude& amplitude = reaction.amplitude();
  for (const Diagram& diagram : amplitude.diagrams()) {
    const auto [constant, slope] = invariant(diagram, amplitude.legs(), energy);
    denominators_.emplace_back(diagram.propagators[0].denominator(constant), slope);
  }
  const int count = static_cast<int>(denominators_.size());
  const int combinations = amplitude.helicity_combinations();
  const double scale = reaction.to_picobarn(energy) * amplitude.colour_sum(0, 0);
  numerators_.resize(static_cast<std::size_t>(count) * (count + 1) / 2 * nodes_);
  std::vector<HelicityArray> values;
  // The ends are among the nodes, so a numerator that vanishes at a peak does so exactly.
  for (int node = 0; node < nodes_; ++node) {
    amplitude.numerators(reaction.momenta(energy, 2.0 * node / (nodes_ - 1) - 1), values);
    std::size_t index = node;
    for (int i = 0; i < count; ++i) {
      for (int j = 0; j <= i; ++j, index += nodes_) {
        Complex sum = 0;
        for (int h = 0; h < combinations; ++h)
          sum += reaction.beam_weight(h) * values[i][h] * std::conj(values[j][h]);
        numerators_[index] = (i == j ? scale : 2 * scale) * sum;
      }
    }
  }
}

double AngularDistribution::operator()(double cosine) const {
  std::array<double, 5> basis{};
  const double place = (cosine + 1) * (nodes_ - 1) / 2;
  for (int n = 0; n < nodes_; ++n) {
    basis[n] = 1;
    for (int m = 0; m < nodes_; ++m) basis[n] *= m == n ? 1 : (place - m) / (n - m);
  }
  SmallVector<Complex, max_production_diagrams> propagators;
  for (const auto& [constant, slope] : denominators_)
    propagators.push_back(1.0 / (constant + slope * cosine));
  double sum = 0;
  const Complex* values = numerators_.data();
  for (int i = 0; i < propagators.size(); ++i) {
    for (int j = 0; j <= i; ++j) {
      Complex numerator = 0;
      for (int n = 0; n < nodes_; ++n) numerator += basis[n] * *values++;
      sum += (numerator * propagators[i] * std::conj(propagators[j])).real();
    }
  }
  return std::max(sum, 0.0);
}

}  // namespace susygen
