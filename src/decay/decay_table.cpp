#include "decay/decay_table.hpp"

#include <algorithm>
#include <span>

#include "decay/file_tables.hpp"
#include "decay/hadronic_current.hpp"
#include "decay/higgs_decays.hpp"
#include "decay/light_neutralino.hpp"
#include "decay/long_decays.hpp"
#include "decay/radiative.hpp"
#include "decay/stop_to_charm.hpp"
#include "decay/three_body.hpp"
#include "decay/two_body.hpp"

namespace susygen {
namespace {

void append(std::vector<Channel> more, std::vector<Channel>& channels) {
  channels.insert(channels.end(), std::make_move_iterator(more.begin()),
                  std::make_move_iterator(more.end()));
}

std::vector<Channel> two_and_three_body_channels(const DecayContext& context) {
  std::vector<Channel> three_body = three_body_channels(context);
  const std::vector<Channel>& two_body = context.table[context.parent].channels;
  std::vector<Channel> channels;
  channels.reserve(two_body.size() + three_body.size() + 4);  // With room for loop decays.
  channels = two_body;
  if (three_body.empty()) return channels;
  for (Channel& channel : channels) channel.width *= mark_folded_part(context, three_body, channel);
  append(std::move(three_body), channels);
  return channels;
}

// Without corrections the quark mixing matrix is the unit matrix, unless that leaves a stop with no
// two-body decay.
bool decays_to_charm(const DecayContext& context) {
  return flavour_of(context.parent) == pdg::top &&
         (context.model.corrections ||
          std::ranges::count(context.table[context.parent].channels, Interaction::r_conserving,
                             &Channel::interaction) == 0);
}

std::vector<Channel> sparticle_channels(const DecayContext& context) {
  const Model& model = context.model;
  const int parent = context.parent;
  std::vector<Channel> channels = two_and_three_body_channels(context);
  if (decays_to_charm(context)) append(stop_to_charm_channels(model, parent), channels);
  if (is_sfermion(parent)) add_long_decays(context, channels);
  if (is_self_conjugate(parent)) append(radiative_channels(model, parent), channels);
  if (model.corrections && (is_neutralino(parent) || is_chargino(parent))) {
    for (const int daughter : pdg::sparticles) {
      if (is_neutralino(daughter) || is_chargino(daughter))
        replace_quarks_by_hadrons(context, daughter, channels);
    }
  }
  if (model.corrections && is_neutralino(parent))
    hadronise_r_violating_rows(model, parent, channels);
  return channels;
}

void store(std::vector<Channel> channels, ParticleDecays& decays) {
  std::erase_if(channels, [](const Channel& channel) { return !(channel.width > 0); });
  decays.channels = std::move(channels);
  decays.width = decays.partial_sum();
}

// A decoupled state has no table.
std::vector<int> present_by_mass(const Model& model, std::span<const int> all) {
  std::vector<int> codes(all.begin(), all.end());
  std::erase_if(codes, [&](int code) { return model.spectrum.is_decoupled(code); });
  std::ranges::stable_sort(codes, {}, [&](int code) { return model.mass(code); });
  return codes;
}

}  // namespace

double event_c_tau(const DecayTable& table, const DecayConfig& config, int code) {
  if (table[code].channels.empty() || config.is_stable(code)) return INFINITY;
  for (const Lifetime& lifetime : config.lifetimes) {
    if (lifetime.code == unsigned_code(code)) return lifetime.c_tau;
  }
  return hbar_c_gev_mm / table[code].width;
}

std::vector<int> particles_in_cascades(const DecayTable& table, const DecayConfig& config,
                                       const std::vector<int>& produced, double least_ratio) {
  std::vector<int> found;
  const auto add = [&](int code) {
    if (std::ranges::count(found, unsigned_code(code)) == 0) found.push_back(unsigned_code(code));
  };
  for (const int code : produced) add(code);
  for (std::size_t next = 0; next < found.size(); ++next) {
    const ParticleDecays& decays = table[found[next]];
    if (config.is_stable(found[next])) continue;
    for (const Channel& channel : decays.channels) {
      if (channel.width < least_ratio * decays.width) continue;
      for (const int daughter : channel.daughters) add(daughter);
    }
  }
  return found;
}

DecayTable ordinary_decays(const Model& model) {
  DecayTable table;
  for (const int code : {pdg::w, pdg::z, pdg::top})
    store(two_body_channels(model, code), table[code]);
  // The W and Z widths come from the cards, and hold no new particles.
  for (const int code : {pdg::w, pdg::z}) {
    std::erase_if(table[code].channels,
                  [](const Channel& channel) { return !is_sm_fermion(channel.daughters[0]); });
  }
  table[pdg::w].width = model.spectrum.sm.w_width;
  table[pdg::z].width = model.spectrum.sm.z_width;
  return table;
}

DecayTable compute_decays(const Model& model, const RunConfig& config,
                          const std::vector<FileDecayTable>& file_tables, Warnings& warnings,
                          const Exceptions& exceptions) {
  DecayTable table = ordinary_decays(model);
  const std::vector<int> higgses = present_by_mass(model, pdg::higgses);
  const std::vector<int> sparticles = present_by_mass(model, pdg::sparticles);
  for (const int code : higgses) store(higgs_channels(model, code), table[code]);
  for (const int code : sparticles) store(two_body_channels(model, code), table[code]);

  TableRules rules{!config.decays.two_body_rows && model.spectrum.rpv.empty(), exceptions};
  for (const GivenRatio& given : config.decays.ratios)
    rules.exceptions.never_folded.push_back(given.parent);
  FileTableMerger merger(file_tables, config);
  for (const int parent : higgses) {
    const DecayContext context{model, rules, table, parent};
    if (model.corrections) store(two_and_three_body_channels(context), table[parent]);
    merger.apply(context, table[parent]);
  }
  for (const int parent : sparticles) {
    const DecayContext context{model, rules, table, parent};
    ParticleDecays decays;
    store(sparticle_channels(context), decays);
    merger.apply(context, decays);
    table[parent] = std::move(decays);
  }
  merger.report(warnings);
  return table;
}

}  // namespace susygen
