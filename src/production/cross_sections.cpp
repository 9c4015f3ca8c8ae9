#include "production/cross_sections.hpp"

#include "production/processes.hpp"

namespace susygen {
namespace {

CrossSection integrate_beams(int process, const Codes& final_state, Reaction reaction,
                             const std::vector<BeamEffect>& effects, double energy) {
  const double born = reaction.cross_section(energy);
  if (effects.empty()) return {process, final_state, std::move(reaction), {}, born, born};
  const auto at_log_s = [&](Curve::Four values) {
    for (double& value : values) value = std::exp(value / 2);
    return reaction.cross_sections(values);
  };
  Curve curve(at_log_s, 2 * std::log(reaction.threshold()), highest_log_s(effects, energy),
              reaction.resonances());
  std::vector<Curve> curves = curves_after(effects, std::move(curve), energy);
  const double total = effects[0].convolve(curves[0], 2 * std::log(energy));
  return {process, final_state, std::move(reaction), std::move(curves), born, total};
}

}  // namespace

double radiating_mass(const Model& model, int lepton) {
  const double physical = lepton == pdg::muon ? 0.10566 : 0.000511;
  const double mass = model.mass(lepton);
  return mass > physical / 10 && mass < 0.11 ? mass : physical;
}

Production compute_production(const Model& model, const DecayTable& decays, const RunConfig& config,
                              bool all_processes) {
  const BeamConfig& beams = config.beams;
  Production production{beam_effects(beams, radiating_mass(model, beams.lepton)), {}, {}};
  const double highest_energy = std::exp(highest_log_s(production.effects, beams.energy) / 2);
  for (int process = 1; process <= last_process; ++process) {
    const bool selected = config.processes[process];
    if (!selected && !all_processes) continue;
    for (const Codes& state : final_states_of(process)) {
      if (state[1] == pdg::gravitino && !model.spectrum.sqrt_f) continue;
      if (!is_sparticle(state[1]) && is_sparticle(state[0]) && model.spectrum.rpv.empty()) continue;
      const double threshold = model.spectrum.mass_sum(state);
      const bool open = threshold < highest_energy * (1 - 1e-10);
      auto& lowest = production.lowest_threshold;
      if (!open && (!selected || (lowest && lowest->energy <= threshold))) continue;

      Reaction reaction(model, decays, beams, state);
      if (reaction.amplitude().empty()) continue;
      if (!open) {
        lowest = {process, state, threshold};
        continue;
      }
      CrossSection result =
          integrate_beams(process, state, std::move(reaction), production.effects, beams.energy);
      constexpr double above_rounding_pb = 1e-9;
      if (result.pb < above_rounding_pb && result.reaction.cancels(highest_energy)) continue;
      if (result.pb > 0) production.cross_sections.push_back(std::move(result));
    }
  }
  return production;
}

}  // namespace susygen
