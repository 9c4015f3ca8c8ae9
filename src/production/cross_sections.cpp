#include "production/cross_sections.hpp"

#include <algorithm>

#include "core/format.hpp"
#include "core/parallel.hpp"
#include "production/fusion_check.hpp"
#include "production/parton_collisions.hpp"

namespace susygen {
namespace {

std::vector<Curve> curves_of(const Reaction& reaction, const std::vector<BeamEffect>& effects,
                             double energy) {
  const auto at_log_s = [&](Curve::Four values) {
    for (double& value : values) value = std::exp(value / 2);
    return reaction.cross_sections(values);
  };
  Curve born(at_log_s, 2 * std::log(reaction.threshold()), highest_log_s(effects, energy),
             reaction.resonances(), effects[0].refined);
  return curves_after(effects, std::move(born), energy);
}

// The change when the integrals over the angle and over the beams' energies are done more finely.
double numerical_error(const CrossSection& row, std::vector<BeamEffect> effects, double energy) {
  constexpr double of_the_elementary_functions = 1e-9;
  double error = of_the_elementary_functions * row.pb;
  // The angular peaks are sharpest at the highest energy.
  const double top = std::exp(highest_log_s(effects, energy) / 2);
  if (const double plain = row.reaction->cross_section(top); plain > 0)
    error += row.pb * std::abs(row.reaction->refined_cross_section(top) / plain - 1);
  if (effects.empty()) return error;
  for (BeamEffect& effect : effects) effect.refined = true;
  const Curve after = curves_of(*row.reaction, effects, energy)[0];
  return error + std::abs(effects[0].convolve(after, 2 * std::log(energy)) - row.pb);
}

void integrate_closed_form(CrossSection& row, const std::vector<BeamEffect>& effects, double energy,
                           bool wants_error) {
  constexpr double above_rounding_pb = 1e-9;
  row.pb = row.born_pb = row.reaction->cross_section(energy);
  if (!effects.empty()) {
    row.curves = curves_of(*row.reaction, effects, energy);
    row.pb = effects[0].convolve(row.curves[0], 2 * std::log(energy));
  }
  if (row.pb < above_rounding_pb &&
      row.reaction->cancels(std::exp(highest_log_s(effects, energy) / 2)))
    row.pb = 0;
  if (row.pb > 0 && (wants_error || !std::ranges::all_of(row.curves, &Curve::converged)))
    row.error_pb = numerical_error(row, effects, energy);
}

double promised_accuracy(const Subprocess& subprocess) {
  return subprocess.is_fusion() || is_proton(subprocess.partons[0]) ||
                 is_proton(subprocess.partons[1])
             ? 1e-2
         : subprocess.escorts.empty() ? 1e-3
                                      : 3e-3;
}

void integrate_by_monte_carlo(CrossSection& row, double accuracy) {
  constexpr int most_points = 1'000'000;
  constexpr double only_rounding_pb = 1e-20;
  const Scattering& scattering = *row.scattering;
  Scattering::Integrand integrand(scattering);
  const int dimensions = scattering.dimensions();
  row.grids = Multichannel(scattering.channels(), dimensions);
  for (int round = 1; round <= (accuracy > 0.01 ? 3 : 5); ++round)
    row.grids.adapt(integrand, 12 * round * dimensions * dimensions);
  const Estimate whole = row.grids.integrate(integrand, {accuracy, only_rounding_pb, most_points});
  if (whole.value < only_rounding_pb) return;
  row.born_pb = row.pb = whole.value;
  row.error_pb = whole.error;
}

// A photon spectrum belongs to the Born rate.
void integrate_with_born(CrossSection& row, const Model& model, const DecayTable& decays,
                         BeamConfig beams) {
  integrate_by_monte_carlo(row, promised_accuracy(row));
  const auto is_conversion = [](const BeamEffect& effect) {
    return effect.kind == BeamEffect::Kind::conversion;
  };
  if (row.pb == 0 || std::ranges::all_of(row.scattering->effects(), is_conversion)) return;
  beams.isr = false;
  beams.beamstrahlung.reset();
  beams.spread = 0;
  row.born_pb = sampled_cross_section(row, model, decays, beams, promised_accuracy(row)).pb;
}

// Gives the row what computes it, unless it has no diagram.
bool find_diagrams_of(CrossSection& row, const Model& model, const DecayTable& decays,
                      const BeamConfig& beams) {
  if (row.is_plain_annihilation())
    return !row.reaction.emplace(model, decays, beams, row.produced).amplitude().empty();
  const Tree tree = tree_of(row, model, decays);
  if (!tree.empty()) row.scattering.emplace(row, tree, model, beams);
  return !tree.empty();
}

// The nominal collision energy from which it is open, but for the beams' spread.
double threshold_of(const Subprocess& subprocess, const Spectrum& spectrum,
                    const BeamConfig& beams) {
  const double mass = spectrum.mass_sum(subprocess.produced);
  double recoil = 0;
  if (subprocess.has_hard_photon()) recoil = beams.hard_photon->energy;
  double energy = recoil + std::hypot(mass, recoil);
  if (subprocess.is_fusion() && !is_neutrino(subprocess.escorts[0])) energy += 2 * beams.fusion_pt;
  for (const int parton : subprocess.partons) {
    if (parton == pdg::photon && beams.photons == PhotonSource::laser)
      energy *= std::sqrt(1 + 1 / beams.laser.x);
  }
  return energy;
}

void add_warnings(const RunConfig& config, const Production& production, Warnings& warnings) {
  for (const CrossSection& row : production.cross_sections) {
    // The densities of sea quarks are ragged at large x, where no collider sees them.
    constexpr double unseen_pb = 1e-12;
    if (row.error_pb <= promised_accuracy(row) * row.pb ||
        (production.luminosity && row.pb < unseen_pb))
      continue;
    warnings.push_back(
        fmt::format("the integral for {} (process {}) did not converge: it is {:.3g} +- {:.1g} pb",
                    row.name(), row.process, row.pb, row.error_pb));
  }
  if (production.particles(config.processes).empty() || config.beams.has_partons()) return;
  // The logarithms go as alpha_2 / (4 pi) ln^2(s / mW^2), which is 0.14 there, times the isospins.
  constexpr double highest_safe_energy = 3000;
  const BeamConfig& beams = config.beams;
  if (config.model.corrections && beams.energy > highest_safe_energy) {
    warnings.emplace_back(
        "above 3 TeV, electroweak loops and the radiation of W, Z and Higgs bosons can change "
        "cross sections and branching ratios by more than 10%; both are left out");
  }
  constexpr double lowest_safe_pt = 5;
  if (config.model.corrections && beams.fusion && beams.fusion_pt < lowest_safe_pt) {
    warnings.emplace_back(
        "with FUSIONPT below 5 GeV, photon fusion can be over 10% too large, as its alpha is that "
        "of "
        "the weak scale; PHOTONS epa with a higher cut has the nearly real photons");
  }
  if (beams.energy >= highest_safe_energy && are_leptons(beams.partons) && !beams.fusion) {
    warnings.emplace_back(
        "from 3 TeV on, vector-boson fusion can add more than 10% to pair production, and makes "
        "most Higgs bosons; it is left out without FUSION TRUE");
  }
}

}  // namespace

std::vector<int> Production::particles(const ProcessSelection& selection) const {
  std::vector<int> codes;
  for (const CrossSection& row : cross_sections) {
    if (selection[row.process]) codes.insert(codes.end(), row.produced.begin(), row.produced.end());
  }
  return codes;
}

CrossSection sampled_cross_section(const Subprocess& subprocess, const Model& model,
                                   const DecayTable& decays, const BeamConfig& beams,
                                   double accuracy) {
  CrossSection row{subprocess};
  if (threshold_of(row, model.spectrum, beams) < beams.highest_energy() &&
      find_diagrams_of(row, model, decays, beams))
    integrate_by_monte_carlo(row, accuracy);
  return row;
}

Production compute_production(const Model& model, const DecayTable& decays, const RunConfig& config,
                              const std::optional<ProcessSelection>& in_scan, int threads,
                              Warnings& warnings,
                              const std::shared_ptr<const PartonLuminosity>& earlier) {
  const BeamConfig& beams = config.beams;
  Production production;
  if (beams.has_partons()) {
    const ProcessSelection processes = in_scan.value_or(config.processes);
    if (beams.has_protons() && processes.any()) {
      production.luminosity = PartonLuminosity::of(beams, radiating_mass(model, beams.lepton()),
                                                   model.spectrum.sm.alpha_s, earlier);
    }
    if (processes.any()) add_parton_collisions(model, config, processes, threads, production);
    add_warnings(config, production, warnings);
    if (production.luminosity) warn_about_protons(model, decays, config, production, warnings);
    return production;
  }
  if (annihilate(beams.partons))
    production.effects = beam_effects(beams, beams.partons, radiating_mass(model, beams.lepton()));
  std::vector<CrossSection>& rows = production.cross_sections;
  auto& lowest = production.lowest_threshold;
  for (const Process& process : process_table()) {
    const bool selected = config.processes[process.number];
    if (!in_scan.value_or(config.processes)[process.number]) continue;
    for (const Subprocess& subprocess : subprocesses_of(process, model.spectrum, config)) {
      const double threshold = threshold_of(subprocess, model.spectrum, beams);
      if (threshold < beams.highest_energy() * (1 - 1e-10)) {
        rows.push_back({subprocess});
      } else if (selected && (!lowest || threshold < lowest->energy)) {
        if (CrossSection closed{subprocess}; find_diagrams_of(closed, model, decays, beams))
          lowest = {process.number, subprocess.final_state(), threshold};
      }
    }
  }
  // Closed forms are done before a thread has started.
  const bool is_slow = !std::ranges::all_of(rows, &Subprocess::is_plain_annihilation);
  for_each_index(rows.size(), is_slow ? threads : 1, [&](std::size_t index) {
    CrossSection& row = rows[index];
    if (!find_diagrams_of(row, model, decays, beams)) return;
    if (row.scattering) return integrate_with_born(row, model, decays, beams);
    integrate_closed_form(row, production.effects, beams.energy,
                          !in_scan || (config.processes[row.process] && config.events.count > 0));
  });
  if (beams.fusion) check_fusion(model, decays, rows, warnings);
  std::erase_if(rows, [](const CrossSection& row) { return !(row.pb > 0); });
  add_warnings(config, production, warnings);
  return production;
}

}  // namespace susygen
