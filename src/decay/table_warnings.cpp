#include "decay/table_warnings.hpp"

#include <algorithm>

#include "core/format.hpp"
#include "core/text.hpp"
#include "decay/two_body.hpp"
#include "spectrum/loops/matching.hpp"

namespace susygen {
namespace {

void warn_about_broad_particles(const Model& model, const DecayTable& table, double energy,
                                Warnings& warnings) {
  std::vector<std::string> names;
  for (const int code : pdg::sparticles) {
    if (model.mass(code) < energy && table[code].width > 0.2 * model.mass(code))
      names.push_back(name_of(code));
  }
  if (names.empty()) return;
  warnings.push_back(
      fmt::format("the width is above a fifth of the mass for {}; events treat them as narrow",
                  joined(names, ", ")));
}

void warn_about_lightest_sparticle(const Model& model, const DecayTable& table, int lightest,
                                   Warnings& warnings) {
  const bool coloured = colour_of(lightest) != 1;
  if (!table[lightest].channels.empty() || (!coloured && three_charge(lightest) == 0)) return;
  warnings.push_back(fmt::format("the lightest sparticle, {} ({}) at {:.4g} GeV, is {} and stable",
                                 name_of(lightest), lightest, model.mass(lightest),
                                 coloured ? "coloured" : "charged"));
}

void warn_about_missing_decays(const Model& model, const DecayTable& table, int lightest,
                               Warnings& warnings) {
  const bool all_can_decay = model.spectrum.sqrt_f || !model.spectrum.rpv.empty();
  const double floor = all_can_decay ? model.mass(pdg::gravitino) : model.mass(lightest);
  std::vector<std::string> names;
  for (const int code : pdg::sparticles) {
    if (table[code].channels.empty() && !table[code].from_file &&
        !model.spectrum.is_decoupled(code) && model.mass(code) > floor + 0.01)
      names.push_back(name_of(code));
  }
  if (!names.empty()) {
    warnings.push_back(fmt::format(
        "none of the decays that susygen computes is open for {}, so it counts as stable",
        joined(names, ", ")));
  }
}

// A longitudinal W or Z couples by a mass difference, and its Goldstone boson by the Lagrangian.
// The two agree only as far as the masses respect SU(2).
std::string doubt_about_su2(const Model& model, int parent, const ParticleDecays& decays) {
  constexpr double tolerance = 0.25;
  for (const Channel& channel : decays.channels) {
    const Codes& codes = channel.daughters;
    if (codes.size() != 2 || !is_weak_boson(codes[1]) || channel.width < tolerance * decays.width ||
        channel.interaction != Interaction::r_conserving)
      continue;
    const Legs& legs = channel.amplitude.legs();
    const double unitary = two_body_width(channel.amplitude);
    const double goldstone = two_body_width({legs, find_diagrams(model, legs, Gauge::goldstone)});
    if (std::abs(1 - goldstone / unitary) * channel.width < tolerance * decays.width) continue;
    return fmt::format(
        "the masses break SU(2): {} -> {} has {:.3g} GeV, but {:.3g} GeV with the couplings that "
        "mu, "
        "tan(beta) and the A terms give",
        name_of(parent), names_of(codes), unitary, goldstone);
  }
  return "";
}

std::string doubt_about_quarks(const Model& model, int parent, const ParticleDecays& decays) {
  const auto has_slow_quarks = [&](const Channel& channel) {
    return channel.shape == Shape::tree && channel.passes_through(pdg::tau) &&
           channel.interaction != Interaction::r_violating && channel.width > 0.1 * decays.width;
  };
  if (model.corrections || std::ranges::none_of(decays.channels, has_slow_quarks)) return "";
  return fmt::format(
      "{} decays through an off-shell tau with quarks in place of hadrons, which "
      "can be wrong by a large factor; CORRECTIONS TRUE has the hadrons",
      name_of(parent));
}

std::string doubt_about_mesons(int parent, const ParticleDecays& decays) {
  double to_mesons = 0;
  for (const Channel& channel : decays.channels)
    to_mesons += is_hadron(channel.daughters[0]) ? channel.width : 0;
  if (to_mesons <= 0.1 * decays.width) return "";
  return fmt::format(
      "{} decays to a meson and a lepton with the LQD coupling taken at 2 GeV; one defined at the "
      "sfermions' mass gives a width up to four times larger",
      name_of(parent));
}

void note_missing_delta_b(const Spectrum& spectrum, DecayTable& table) {
  const double shift = spectrum.running ? 1 / abs2(1.0 + delta_b(*spectrum.running)) - 1 : 0;
  if (std::abs(shift) < 0.1) return;
  for (const int code : {pdg::heavy_higgs, pdg::odd_higgs, pdg::charged_higgs, pdg::sbottom1,
                         pdg::sfermion(pdg::bottom, 2)}) {
    if (table[code].from_file || !table[code].doubt.empty()) continue;
    table[code].doubt = fmt::format(
        "the masses have Delta_b but the decays do not: it would change those of {} by the "
        "bottom's Yukawa coupling by {:+.0f}%",
        name_of(code), 100 * shift);
  }
}

}  // namespace

void check_tables(const Model& model, double energy, DecayTable& table, Warnings& warnings) {
  const int lightest =
      std::ranges::min(pdg::sparticles, {}, [&](int code) { return model.mass(code); });
  warn_about_lightest_sparticle(model, table, lightest, warnings);
  warn_about_missing_decays(model, table, lightest, warnings);
  warn_about_broad_particles(model, table, energy, warnings);
  for (const int code : pdg::sparticles) {
    ParticleDecays& decays = table[code];
    if (decays.from_file) continue;
    decays.doubt.clear();
    if (model.mass(code) > energy) continue;
    decays.doubt = doubt_about_su2(model, code, decays);
    if (decays.doubt.empty()) decays.doubt = doubt_about_quarks(model, code, decays);
    if (decays.doubt.empty()) decays.doubt = doubt_about_mesons(code, decays);
  }
  note_missing_delta_b(model.spectrum, table);
}

}  // namespace susygen
