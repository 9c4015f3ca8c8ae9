#include "beam/energy_sampler.hpp"
#include "event/hard_process.hpp"

namespace susygen {
namespace {

double depth_of(const Reaction& reaction, double energy) {
  return safe_sqrt(2 * std::log(energy / reaction.threshold()));
}

// The envelope is that of the angular distribution normalised at each energy.
CellSampler angle_envelope(const CrossSection& row, double nominal_energy) {
  const Reaction& reaction = *row.reaction;
  std::vector<double> depths(2, depth_of(reaction, nominal_energy));
  if (!row.curves.empty()) {
    const auto& panels = row.curves.back().panels();
    const int pieces = std::max(2, 12 / static_cast<int>(panels.size()));
    depths = {std::min(1e-3, 1e-2 * panels[0].high)};
    for (const Curve::Panel& panel : panels) {
      for (int i = 1; i <= pieces; ++i)
        depths.push_back(panel.low + (panel.high - panel.low) * i / pieces);
    }
  }
  struct AtEnergy {
    double depth;
    AngularDistribution distribution;
    AngleMap map;
    double total;
  };
  std::optional<AtEnergy> last;
  const auto density = [&](double depth, double x) {
    if (!last || last->depth != depth) {
      const double energy = reaction.threshold() * std::exp(depth * depth / 2) * (1 + 1e-15);
      last.emplace(
          AtEnergy{depth, {reaction, energy}, {reaction, energy}, reaction.cross_section(energy)});
    }
    const Node cosine = last->map.at(x);
    return last->total > 0 ? cosine.weight * last->distribution(cosine.x) / last->total : 1;
  };
  return {depths, edges_around({}, 0, 1, 24), density, 1.08};
}

// Longitudinal polarisation leaves no interference between the beams' helicities.
void keep_beam_helicities(const HelicityAmplitudes& whole, int beams, HelicityAmplitudes& part) {
  part.states = {whole.states[2], whole.states[3]};
  part.combinations = whole.combinations / 4;
  for (int n = 0; n < part.combinations; ++n)
    part.values[0][n] = whole.values[0][beams * part.combinations + n];
}

class Annihilation : public HardProcess {
 public:
  Annihilation(const CrossSection& row, const ModelPoint& point)
      : row_(row),
        reaction_(*row.reaction),
        beams_(point.config.beams),
        lepton_mass_(radiating_mass(point.model, beams_.lepton())),
        energies_(point.production.effects, row.curves, beams_.energy),
        angles_(angle_envelope(row, beams_.energy)) {}

  bool sample(Draw& draw, HardEvent& event) const override {
    collide(draw, event);
    if (!(event.mass > reaction_.threshold()) || !draw_angle(draw, event)) return false;
    event.frame = event.frame.rotated(Rotation::about_z(2 * pi * draw.random.uniform()));
    return true;
  }

 private:
  void collide(Draw& draw, HardEvent& event) const {
    const CollisionEnergy energy = energies_.sample(draw);
    Collision& collision = event.collision = Collision(beams_, lepton_mass_, energy);
    const double total = collision.total.mass();
    const FourVector at_rest{total, 0, 0, 0};
    IsrPhotons photons = radiate(row_.partons, total, energy.isr_loss, lepton_mass_, draw.random);
    const double loss = photons[0].t + photons[1].t > 0 ? energy.isr_loss : 0;
    fit_photons(at_rest, -std::expm1(-loss) * total * total, photons);
    event.mass = event.hard_energy = total * std::exp(-loss / 2);
    const Frame rest = Frame::at_rest(at_rest - photons[0] - photons[1], event.mass);
    // The leptons that annihilate are the beams, each less its photon.
    const FourVector first = FourVector{total / 2, 0, 0, total / 2} - photons[0];
    const Frame frame = Frame::at_rest(collision.total, total);
    event.frame = frame.to_lab(rest.rotated(Rotation::towards(rest.from_lab(first))));
    collision.isr = {frame.to_lab(photons[0]), frame.to_lab(photons[1])};
  }

  bool draw_angle(Draw& draw, HardEvent& event) const {
    const double energy = event.mass;
    const auto& curves = row_.curves;
    const double depth = depth_of(reaction_, energy);
    // Right at the threshold the table's relative precision runs out.
    const double total_pb = curves.empty() ? row_.born_pb
                            : depth < 0.2 * curves.back().panels()[0].high
                                ? reaction_.cross_section(energy)
                                : curves.back()(2 * std::log(energy));
    if (!(total_pb > 0)) return false;
    const double scale = reaction_.to_picobarn(energy) / total_pb;
    const AngleMap map(reaction_, energy);
    for (;;) {
      const CellSampler::Point point = angles_.propose_at(depth, draw.random);
      const Node cosine = map.at(point.y);
      const Momenta momenta = reaction_.momenta(energy, cosine.x);
      event.momenta = {momenta[2], momenta[3]};
      const HelicityAmplitudes amplitudes = reaction_.amplitude().evaluate(momenta);
      const std::array<double, 4> sums = reaction_.running_squares(amplitudes);
      if (!draw.accept(scale * cosine.weight * sums.back(), point.bound)) continue;
      keep_beam_helicities(amplitudes, draw.random.pick(sums), event.amplitudes);
      return true;
    }
  }

  const CrossSection& row_;
  const Reaction& reaction_;
  const BeamConfig& beams_;
  double lepton_mass_;
  EnergySampler energies_;
  CellSampler angles_;  // In the depth above threshold and the variable of AngleMap.
};

}  // namespace

std::unique_ptr<HardProcess> make_annihilation(const CrossSection& row, const ModelPoint& point) {
  return std::make_unique<Annihilation>(row, point);
}

}  // namespace susygen
