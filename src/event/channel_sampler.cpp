#include "event/channel_sampler.hpp"

#include "amplitude/phase_space.hpp"

#include <numeric>

#include "decay/dalitz_sampler.hpp"
#include "decay/hadronic_current.hpp"
#include "decay/higgs_decays.hpp"
#include "decay/two_body.hpp"

namespace susygen {
namespace {

using Masses = std::array<double, max_legs>;

Masses masses_of(const Legs& legs) {
  Masses masses{};
  for (int leg = 0; leg < legs.size(); ++leg) masses[leg] = legs[leg].mass;
  return masses;
}

template <class AmplitudeOrTree>
void set_amplitudes(const AmplitudeOrTree& amplitude, DecayPoint& point) {
  static constexpr std::array<SpinMatrix, max_legs> summed{};
  point.has_spin = true;
  point.amplitudes = amplitude.evaluate(point.momenta);
  point.decay_matrix = open_leg(point.amplitudes, 0, summed);
}

// Flat phase space for the legs `first` to `last`, by the method of Raubold and Lynch.
void fill_flat(const Frame& start, double total, int first, int last, Random& random,
               DecayPoint& point) {
  const Masses& m = point.masses;
  const double release = total - std::accumulate(m.begin() + first, m.begin() + last + 1, 0.0);
  Masses rest{};  // The mass of the legs from this one on.
  for (;;) {
    SmallVector<double, max_legs> shares{0, 1};
    for (int leg = first + 1; leg < last; ++leg) shares.push_back(random.uniform());
    shares.sort(std::less<>());
    double threshold = rest[last] = m[last];
    double weight = 1;
    for (int leg = last - 1; leg >= first; --leg) {
      rest[leg] = threshold + m[leg] + shares[last - leg] * release;
      weight *= decay_momentum(rest[leg], m[leg], rest[leg + 1]) /
                decay_momentum(threshold + m[leg] + release, m[leg], threshold);
      threshold += m[leg];
    }
    if (!(random.uniform() > weight)) break;
  }
  Frame frame = start;
  for (int leg = first; leg < last; ++leg) {
    frame = frame.rotated(Rotation::uniform(random));
    const double size = decay_momentum(rest[leg], m[leg], rest[leg + 1]);
    const FourVector recoil = on_shell(rest[leg + 1], 0, 0, -size);
    point.momenta[leg] = frame.to_lab(on_shell(m[leg], 0, 0, size));
    point.momenta[leg + 1] = frame.to_lab(recoil);
    if (leg + 1 < last) frame = frame.helicity_frame(recoil, rest[leg + 1]);
  }
}

class SamplerBase : public ChannelSampler {
 public:
  SamplerBase(const Spectrum& spectrum, int parent, const Channel& channel)
      : channel_(channel),
        masses_(masses_of(decay_legs(spectrum, parent, channel.daughters))),
        colours_(colour_flow(parent, channel.daughters)) {}

 protected:
  DecayPoint& start(Scratch& scratch) const {
    DecayPoint& point = scratch.emplace();
    point.masses = masses_;
    point.momenta[0] = {masses_[0], 0, 0, 0};
    point.colours = &colours_;
    return point;
  }

  Channel channel_;
  Masses masses_;
  ColourFlow colours_;
};

class TwoBodySampler : public SamplerBase {
 public:
  TwoBodySampler(const Spectrum& spectrum, int parent, const Channel& channel)
      : SamplerBase(spectrum, parent, channel) {
    start(point_).momenta = two_body_momenta(channel.amplitude.legs());
    set_amplitudes(channel.amplitude, *point_);
  }
  const DecayPoint& sample(Draw& /*draw*/, Scratch& /*scratch*/) const override { return *point_; }

 private:
  Scratch point_;
};

class ThreeBodySampler : public SamplerBase {
 public:
  ThreeBodySampler(const Spectrum& spectrum, int parent, const Channel& channel)
      : SamplerBase(spectrum, parent, channel), phase_space_(channel.amplitude) {
    for (const Diagram& diagram : channel.amplitude.diagrams()) {
      const LegSet pair = 1U << diagram.order[2] | 1U << diagram.order[3];
      flows_.push_back(
          colour_flow(parent, channel.daughters, {{pair, colour_of(diagram.propagators[0].code)}}));
    }
  }

  const DecayPoint& sample(Draw& draw, Scratch& scratch) const override {
    DecayPoint& point = start(scratch);
    point.momenta = phase_space_.sample(draw);
    set_amplitudes(channel_.amplitude, point);
    point.colours =
        &flows_[point.amplitudes.colours > 1 ? pick_diagram(point.momenta, draw.random) : 0];
    return point;
  }

 private:
  int pick_diagram(const Momenta& momenta, Random& random) const {
    const Amplitude& amplitude = channel_.amplitude;
    std::vector<HelicityArray> numerators;
    amplitude.numerators(momenta, numerators);
    std::vector<double> cumulative;
    double sum = 0;
    for (int d = 0; d < std::ssize(numerators); ++d) {
      const double factor = amplitude.colour_sum(d, d) /
                            abs2(amplitude.denominator(amplitude.diagrams()[d], momenta));
      for (int h = 0; h < amplitude.helicity_combinations(); ++h)
        sum += factor * abs2(numerators[d][h]);
      cumulative.push_back(sum);
    }
    return random.pick(cumulative);
  }

  DalitzSampler phase_space_;
  std::vector<ColourFlow> flows_;  // One for each diagram.
};

class TreeSampler : public SamplerBase {
 public:
  TreeSampler(const Spectrum& spectrum, int parent, const Channel& channel)
      : SamplerBase(spectrum, parent, channel), phase_space_(*channel_.tree, masses_[0]) {
    constexpr int trials = 6000;
    constexpr double safety = 2;
    bound_ = safety * phase_space_.largest_weight(trials);
    for (const Topology& lines : topologies_of(*channel.tree)) {
      flows_.push_back(colour_flow(parent, channel.daughters, lines));
      parts_.push_back(channel.tree->restricted([&](const Current& current) {
        return std::ranges::count(lines,
                                  std::pair(current.legs, colour_of(current.propagator.code))) > 0;
      }));
    }
  }

  const DecayPoint& sample(Draw& draw, Scratch& scratch) const override {
    DecayPoint& point = start(scratch);
    PhaseSpace::Point proposal{};
    do {
      proposal = phase_space_.propose(draw.random);
    } while (!draw.accept(proposal.weight, bound_));
    point.momenta = proposal.momenta;
    set_amplitudes(*channel_.tree, point);
    std::vector<double> cumulative;
    double sum = 0;
    for (const Tree& part : parts_) {
      if (point.amplitudes.colours > 1)
        cumulative.push_back(sum += part.summed_square(point.momenta));
    }
    point.colours = &flows_[cumulative.empty() ? 0 : draw.random.pick(cumulative)];
    return point;
  }

 private:
  PhaseSpace phase_space_;
  double bound_ = 0;
  std::vector<Tree> parts_;        // The diagrams of each topology,
  std::vector<ColourFlow> flows_;  // and their colours.
};

class FlatSampler : public SamplerBase {
 public:
  using SamplerBase::SamplerBase;
  const DecayPoint& sample(Draw& draw, Scratch& scratch) const override {
    DecayPoint& point = start(scratch);
    fill_flat({}, masses_[0], 1, channel_.daughters.size(), draw.random, point);
    return point;
  }
};

class OffShellVectorSampler : public SamplerBase {
 public:
  OffShellVectorSampler(const Spectrum& spectrum, int parent, const Channel& channel)
      : SamplerBase(spectrum, parent, channel),
        decay_{masses_[0], masses_[1],
               channel.daughters[0] == pdg::z ? spectrum.sm.z_width : spectrum.sm.w_width} {
    const Peak pole{decay_.vector_mass, decay_.vector_width / 2};
    const auto edges =
        edges_around({pole, {masses_[0] - pole.position, 4 * pole.width}}, 0, masses_[0], 40);
    cells_ = CellSampler(
        edges, edges, [this](double a, double b) { return density(a, b); }, 1.3);
  }

  const DecayPoint& sample(Draw& draw, Scratch& scratch) const override {
    DecayPoint& point = start(scratch);
    CellSampler::Point masses{};
    do {
      masses = cells_.propose(draw.random);
    } while (!draw.accept(density(masses.x, masses.y), masses.bound));
    point.masses = {masses_[0], masses.x, masses.y};
    point.off_shell = true;
    const Amplitude amplitude = channel_.amplitude.with_masses(point.masses);
    point.momenta = two_body_momenta(amplitude.legs());
    set_amplitudes(amplitude, point);
    return point;
  }

 private:
  double density(double first, double second) const {
    return first * second * decay_.density(first, second);
  }

  OffShellVectors decay_;
  CellSampler cells_;
};

// The hadrons' mass follows the spectral function, and they share it by phase space.
class SpectralSampler : public SamplerBase {
 public:
  SpectralSampler(const Spectrum& spectrum, int parent, const Channel& channel)
      : SamplerBase(spectrum, parent, channel) {
    const HadronMassRange range = hadron_mass_range(channel);
    cells_ = CellSampler(
        edges_around(range.peaks, range.low, range.high, 40), {0, 1},
        [this](double q, double /*unused*/) { return density(q); }, 1.3);
  }

  const DecayPoint& sample(Draw& draw, Scratch& scratch) const override {
    DecayPoint& point = start(scratch);
    CellSampler::Point mass{};
    do {
      mass = cells_.propose(draw.random);
    } while (!draw.accept(density(mass.x), mass.bound));
    const Amplitude amplitude = at_hadron_mass(channel_, mass.x);
    const int hadrons = amplitude.legs().size() - 1;
    point.momenta =
        hadrons == 2 ? two_body_momenta(amplitude.legs()) : DalitzSampler(amplitude).sample(draw);
    fill_flat(Frame::at_rest(point.momenta[hadrons], mass.x), mass.x, hadrons,
              channel_.daughters.size(), draw.random, point);
    return point;
  }

 private:
  double density(double q) const { return q * hadron_mass_density(channel_, q); }

  CellSampler cells_;
};

}  // namespace

std::unique_ptr<const ChannelSampler> make_channel_sampler(const Spectrum& spectrum, int parent,
                                                           const Channel& channel) {
  switch (channel.shape) {
    case Shape::flat: return std::make_unique<FlatSampler>(spectrum, parent, channel);
    case Shape::off_shell_vectors:
      return std::make_unique<OffShellVectorSampler>(spectrum, parent, channel);
    case Shape::spectral: return std::make_unique<SpectralSampler>(spectrum, parent, channel);
    case Shape::tree: return std::make_unique<TreeSampler>(spectrum, parent, channel);
    default: break;
  }
  if (channel.daughters.size() == 2)
    return std::make_unique<TwoBodySampler>(spectrum, parent, channel);
  return std::make_unique<ThreeBodySampler>(spectrum, parent, channel);
}

}  // namespace susygen
