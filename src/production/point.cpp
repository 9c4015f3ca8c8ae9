#include "production/point.hpp"

#include "decay/decay_table.hpp"
#include "decay/table_warnings.hpp"
#include "production/idle_cards.hpp"

namespace susygen {
namespace {

void add_doubts_about_tables(ModelPoint& point) {
  const DecayTable& decays = point.decays;
  const auto has_doubt = [&](int code) { return !decays[code].doubt.empty(); };
  if (std::ranges::none_of(point.listed_particles(), has_doubt)) return;
  // FORCE can make the rarest channel the only one.
  const double least_ratio = point.config.decays.forced.empty() ? 1e-3 : 0;
  for (const int code : point.particles_in_events(least_ratio)) {
    if (has_doubt(code) && !point.config.decays.is_stable(code))
      point.warnings.push_back(decays[code].doubt);
  }
}

bool needs_decays(const Scope& scope, const RunConfig& config, const Spectrum& spectrum) {
  const BeamConfig& beams = config.beams;
  // Otherwise W and Z are the only resonances.
  const bool is_plain =
      beams.has_partons() ||
      (beams.partons == Partons{pdg::electron, -pdg::electron} && !beams.hard_photon &&
       !beams.fusion && beams.photons == PhotonSource::none);
  const bool rates_have_widths = !is_plain || !spectrum.rpv.empty();
  const bool chooses_decays = !config.decays.forced.empty() || config.decays.deselected.any();
  return scope.decays || config.events.count > 0 || config.analysis.lep1_limits ||
         (scope.constraints & lep_group) != 0 || (scope.selected_processes && chooses_decays) ||
         ((scope.selected_processes || scope.processes.any()) && rates_have_widths);
}

bool has_decays(const std::optional<Scope>& in_scan, const ModelPoint& point) {
  // A table or a BR card may let the would-be relic decay.
  const bool has_given_decays = !point.file_tables.empty() || !point.config.decays.ratios.empty();
  return !in_scan || needs_decays(*in_scan, point.config, point.spectrum()) ||
         (has_given_decays && (in_scan->constraints & dark_matter_group) != 0);
}

// With all that the beams do not change.
ModelPoint new_model(RunConfig config, const SlhaDocument* document,
                     const std::optional<Scope>& in_scan) {
  Warnings warnings;
  SlhaInput input = spectrum_from(config, document, warnings);
  Model model = make_model(input.spectrum, config.model.corrections);
  ModelPoint point{std::move(config),       std::move(model),   {}, {}, {},
                   std::move(input.decays), std::move(warnings)};
  point.decays =
      has_decays(in_scan, point)
          ? compute_decays(point.model, point.config, point.file_tables, point.model_warnings)
          : ordinary_decays(point.model);
  return point;
}

ModelPoint inherited_model(RunConfig config, ModelPoint& from) {
  return {
      std::move(config),           std::move(from.model),         std::move(from.decays), {}, {},
      std::move(from.file_tables), std::move(from.model_warnings)};
}

}  // namespace

std::vector<int> ModelPoint::listed_particles() const {
  std::vector<int> codes(pdg::sparticles.begin(), pdg::sparticles.end());
  if (spectrum().has_gravitino) codes.push_back(pdg::gravitino);
  codes.insert(codes.end(), pdg::higgses.begin(), pdg::higgses.end());
  return codes;
}

std::vector<int> ModelPoint::particles_in_events(double least_ratio) const {
  return particles_in_cascades(decays, config.decays, production.particles(config.processes),
                               least_ratio);
}

double ModelPoint::survival(int code, double energy, double distance) const {
  const double c_tau = event_c_tau(decays, config.decays, code);
  if (std::isinf(c_tau)) return 1;
  const double flight = c_tau * safe_sqrt(square(energy / model.mass(code)) - 1);
  return config.decays.displaced && flight > 0 ? std::exp(-distance / flight) : 0;
}

ModelPoint compute_point(const Cards& cards, const SlhaDocument* document,
                         const std::optional<Scope>& in_scan, int threads,
                         const Inheritance& earlier) {
  Warnings about_inputs;
  RunConfig config = document != nullptr
                         ? make_run_config(cards, read_standard_model(*document, about_inputs))
                         : make_run_config(cards);
  const auto needs_them = [&](const RunConfig& with) {
    return !in_scan || needs_decays(*in_scan, with, earlier.same_model->spectrum());
  };
  ModelPoint point =
      earlier.same_model != nullptr && needs_them(config) == needs_them(earlier.same_model->config)
          ? inherited_model(std::move(config), *earlier.same_model)
          : new_model(std::move(config), document, in_scan);
  for (const Warnings* more : {&point.config.warnings, &about_inputs, &point.model_warnings})
    point.warnings.insert(point.warnings.end(), more->begin(), more->end());
  const bool with_decays = has_decays(in_scan, point);
  if (with_decays)
    check_tables(point.model, point.config.beams.energy, point.decays, point.warnings);
  std::optional<ProcessSelection> processes;
  if (in_scan) {
    processes = in_scan->processes;
    if (in_scan->selected_processes || point.config.events.count > 0)
      *processes |= point.config.processes;
  }
  point.production = compute_production(point.model, point.decays, point.config, processes, threads,
                                        point.warnings, earlier.luminosity);
  point.constraints =
      evaluate_constraints(point.model, point.decays, point.config.analysis.constraints,
                           in_scan ? in_scan->constraints : unsigned{all_groups}, point.warnings);
  if (!with_decays) return point;
  add_doubts_about_tables(point);
  for (std::string& warning : cards_idle_at(point, cards, in_scan.has_value()))
    point.warnings.push_back(std::move(warning));
  return point;
}

}  // namespace susygen
