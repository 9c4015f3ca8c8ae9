#include "production/scattering.hpp"

#include "amplitude/collision_space.hpp"
#include "amplitude/photon_space.hpp"
#include "production/reaction.hpp"
#include "production/resolved_space.hpp"

namespace susygen {
namespace {

// Equivalent photons hold up to a virtuality of about the mass of what they make.
double photon_scale(double threshold) { return threshold / 2; }

std::shared_ptr<const HardSpace> space_of(const Subprocess& subprocess, const Tree& tree,
                                          const BeamConfig& beams, double threshold) {
  if (subprocess.is_resolved())
    return std::make_shared<ResolvedSpace>(tree.legs(), beams.qcd.factorisation);
  if (subprocess.has_hard_photon()) {
    return std::make_shared<PhotonSpace>(tree, beams.hard_photon->energy, beams.hard_photon->cosine,
                                         threshold, beams.highest_energy());
  }
  const bool has_cut = subprocess.is_fusion() && !is_neutrino(subprocess.escorts[0]);
  return std::make_shared<CollisionSpace>(tree, has_cut ? beams.fusion_pt : 0);
}

// Those in the collision energy, in ln(s).
std::vector<Peak> resonances_of(const Tree& tree) {
  std::vector<Peak> peaks;
  for (const auto& [set, line, r_violating, joins] : tree.currents()) {
    if (set != all_but_root(tree.legs()) - 2 || line.mass == 0) continue;
    const Peak peak{2 * std::log(line.mass), line.width / line.mass};
    if (std::ranges::count(peaks, peak.position, &Peak::position) == 0) peaks.push_back(peak);
  }
  return peaks;
}

// Any point without a symmetry, in any frame without one.
Momenta generic_momenta(const HardSpace& space, double energy) {
  Random random(0, 0);
  std::array<double, Multichannel::max_dimensions> numbers{};
  for (double& number : numbers) number = random.uniform(0.3, 0.7);
  Momenta momenta;
  const std::vector<double> shares(space.channels(), 1);
  space.place({0, numbers, shares, random}, energy, 0, momenta);
  const Frame frame =
      Frame::at_rest(on_shell(1, 0.3, 0.2, 0.1), 1).rotated(Rotation::uniform(random));
  for (FourVector& momentum : momenta) momentum = frame.to_lab(momentum);
  return momenta;
}

}  // namespace

Scattering::Scattering(const Subprocess& subprocess, const Tree& tree, const Model& model,
                       const BeamConfig& beams)
    : subprocess_(subprocess),
      beams_(beams),
      lepton_mass_(radiating_mass(model, beams.lepton())),
      threshold_(std::max(model.spectrum.mass_sum(subprocess.produced), lowest_hard_energy)),
      effects_(beam_effects(beams, subprocess.partons, lepton_mass_, photon_scale(threshold_))),
      spectra_{PhotonSpectrum(beams, 0, lepton_mass_, photon_scale(threshold_)),
               PhotonSpectrum(beams, 1, lepton_mass_, photon_scale(threshold_))},
      space_(space_of(subprocess, tree, beams, threshold_)),
      resonances_(resonances_of(tree)),
      tree_(tree.pruned(generic_momenta(*space_, 2 * threshold_ + beams.energy))),
      combinations_(helicity_combinations(tree.legs())) {
  const Codes& produced = subprocess.produced;
  factor_ = picobarn_gev2 * (produced.size() == 2 && produced[0] == produced[1] ? 0.5 : 1);
  if (!model.corrections) return;
  // A real photon couples with alpha(0).
  for (const Leg& leg : tree.legs())
    factor_ *= leg.code == pdg::photon ? thomson_alpha * model.spectrum.sm.inverse_alpha : 1;
  if (is_squark(produced[0]) && annihilate(subprocess.partons) && !subprocess.is_fusion())
    qcd_ = model.spectrum.sm;
}

double Scattering::draw_energy(std::span<const double> numbers, CollisionEnergy& energy) const {
  double log_s = highest_log_s(effects_, beams_.energy);  // The highest that can still result.
  double weight = 1;
  for (std::size_t i = 0; i < effects_.size(); ++i) {
    const double reach = log_s - 2 * std::log(threshold_);
    if (!(reach > 0)) return 0;
    SmallVector<Peak, 12> peaks;
    for (const auto& [position, width] : resonances_) {
      if (i + 1 == effects_.size() && position < log_s && position > log_s - reach)
        peaks.push_back({log_s - position, width});
    }
    const Node loss = effects_[i].loss_at(numbers[i], reach, {peaks.begin(), peaks.end()});
    energy.apply(effects_[i], loss.x);
    log_s -= loss.x;
    weight *= loss.weight;
  }
  return weight;
}

// Sets the helicities. Where both leptons are above its cut, fusion has the two photons.
double Scattering::weigh_photons(const CollisionEnergy& energy, Point& point) const {
  double in_fusion = beams_.fusion ? 1 : 0;
  for (const int beam : {0, 1}) {
    const double share = energy.photon_share[beam];
    point.helicities[beam] =
        share > 0 ? spectra_[beam].at(share).helicity : beams_.polarisation[beam];
    in_fusion *=
        share > 0 && beams_.fusion ? spectra_[beam].part_above(share, beams_.fusion_pt) : 0;
  }
  if (subprocess_.is_resolved())
    point.helicities[subprocess_.partons[0] == pdg::photon ? 0 : 1] = 0;
  return 1 - in_fusion;
}

bool Scattering::passes_cuts(const Point& point) const {
  for (int i = 0; i < subprocess_.escorts.size(); ++i) {
    const int code = subprocess_.escorts[i];
    const FourVector& momentum = point.momenta[first_escort() + i];
    if (code != pdg::photon) {
      if (subprocess_.is_fusion() && !is_neutrino(code) && momentum.transverse() < beams_.fusion_pt)
        return false;
      continue;
    }
    // It is the hardest photon inside the cuts, so that each event counts once.
    const auto is_harder = [&](const FourVector& photon) {
      return beams_.hard_photon->pass(photon) && photon.transverse() > momentum.transverse();
    };
    if (!beams_.hard_photon->pass(momentum) || std::ranges::any_of(point.collision.isr, is_harder))
      return false;
  }
  return true;
}

// The matrix element and the escorts see ISR as collinear, and the produced particles alone take
// its transverse recoil. A tilted axis would move the poles along the beams inside the cuts.
double Scattering::place(const Multichannel::Trial& trial, Point& point, Momenta& momenta) const {
  CollisionEnergy energy;
  double weight = draw_energy(trial.numbers.subspan(space_->dimensions()), energy);
  if (!(weight > 0)) return 0;
  weight *= weigh_photons(energy, point);
  Collision& collision = point.collision = Collision(beams_, lepton_mass_, energy);
  const double mass = collision.total.mass();
  if (!(mass > threshold_)) return 0;
  const Frame frame = Frame::at_rest(collision.total, mass);
  IsrPhotons& isr = collision.isr =
      radiate(subprocess_.partons, mass, energy.isr_loss, lepton_mass_, trial.random);
  const FourVector collinear =
      frame.to_lab(FourVector{isr[0].t + isr[1].t, 0, 0, isr[0].t - isr[1].t});
  const FourVector hard = collision.total - collinear;
  const double hard_energy = point.hard_energy = hard.mass();

  if (!(hard_energy > threshold_)) return 0;
  weight *= space_->place(trial, hard_energy, std::asinh(hard.z / hard_energy), momenta);
  if (!(weight > 0)) return 0;
  const Frame hard_frame =
      Frame::at_rest(hard, hard_energy).rotated(Rotation::about_z(2 * pi * trial.random.uniform()));
  FourVector produced;
  for (int leg = 0; leg < first_escort() + subprocess_.escorts.size(); ++leg) {
    point.momenta[leg] = hard_frame.to_lab(momenta[leg]);
    if (leg >= 2 && leg < first_escort()) produced += point.momenta[leg];
  }
  for (FourVector& photon : isr) photon = frame.to_lab(photon);
  fit_photons(produced + collinear, 2 * dot(produced, collinear) + collinear.mass_squared(), isr);
  point.produced = produced + (collinear - isr[0] - isr[1]);
  if (!passes_cuts(point)) return 0;

  if (qcd_) weight *= squark_qcd_factor(*qcd_, produced.mass(), tree_.legs());
  return weight * factor_ / (2 * square(hard_energy));
}

double Scattering::Integrand::place(const Multichannel::Trial& trial, int lane) {
  Momenta momenta;
  const double weight = scattering_.place(trial, points_[lane], momenta);
  if (weight != 0) set_lane(momenta_, lane, momenta);
  return weight;
}

Lanes Scattering::Integrand::second_factors() {
  thread_local std::vector<ComplexLanes> space;
  std::vector<ComplexLanes>& values = space;
  scattering_.tree_.values(momenta_, values);
  std::array<Lanes, 2> helicities{};
  for (int lane = 0; lane < lanes; ++lane) {
    for (const int beam : {0, 1}) helicities[beam].raw[lane] = points_[lane].helicities[beam];
  }
  // The partons' helicities vary slowest, after the colours.
  const int block = scattering_.combinations_ / 4;
  Lanes sum{};
  vectorised([&] {
    for (int first = 0; first < std::ssize(values); first += block) {
      Lanes squares{};
      for (int n = first; n < first + block; ++n) squares += values[n].abs2();
      sum += helicity_share(helicities, first / block % 4) * squares;
    }
  });
  return sum;
}

HelicityAmplitudes Scattering::amplitudes(const Point& point, const Momenta& momenta,
                                          Random& random) const {
  HelicityAmplitudes result;
  for (const int code : subprocess_.produced) {
    result.states.push_back(helicity_states(code));
    result.combinations *= helicity_states(code);
  }
  // The partons' helicities vary slowest, and the escorts' fastest.
  const int escort_states = 1 << (tree_.legs().size() - first_escort());
  const auto place = [&](int others, int own) {
    return (others / escort_states * result.combinations + own) * escort_states +
           others % escort_states;
  };
  const std::vector<Complex> values = tree_.values(momenta);  // They have one colour structure.
  std::vector<double> cumulative;
  double sum = 0;
  for (int others = 0; others < 4 * escort_states; ++others) {
    for (int own = 0; own < result.combinations; ++own)
      sum += helicity_share(point.helicities, others / escort_states) *
             abs2(values[place(others, own)]);
    cumulative.push_back(sum);
  }
  const int others = random.pick(cumulative);
  for (int own = 0; own < result.combinations; ++own)
    result.values[0][own] = values[place(others, own)];
  return result;
}

}  // namespace susygen
