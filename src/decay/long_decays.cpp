#include "decay/long_decays.hpp"

#include <algorithm>

#include "decay/hadronic_current.hpp"

namespace susygen {
namespace {

// No width of this file exceeds a few times 1e-7 of the mass.
double weight_of_long_decays(const DecayContext& context) {
  constexpr double needed = 1e-6;
  constexpr double negligible = 1e-5;
  const double ratio = context.table[context.parent].width / context.model.mass(context.parent);
  return context.is_complete() ? 1 : 1 - smooth_step((ratio - needed) / (negligible - needed));
}

void add_tree_channel(const DecayContext& context, const Codes& daughters, double weight,
                      int resonance, std::vector<Channel>& channels) {
  if (weight == 0 || !context.is_open(daughters)) return;
  Channel channel = tree_channel(context, daughters, resonance);
  channel.width *= weight;
  add_with_conjugate(context.parent, std::move(channel), channels);
}

void scale_row(const Codes& daughters, double share, std::vector<Channel>& channels) {
  for (Channel& channel : channels) {
    if (channel.leads_to(daughters)) channel.width *= share;
  }
}

// sfermion -> light + fermion, with the fermion -> partner + W, and the W -> two fermions.
void add_off_shell_fermion(const DecayContext& context, int light, double weight,
                           std::vector<Channel>& channels) {
  const Model& model = context.model;
  const int fermion = flavour_of(context.parent);
  const int w = isospin_of(fermion) > 0 ? pdg::w : -pdg::w;
  const int partner = fermion + (w > 0 ? -1 : 1);
  const bool is_top = fermion == pdg::top;
  const double off_shell = weight * (1 - on_shell_share(context, {light, fermion}, fermion));
  const Codes with_w{light, w, partner};
  const double w_on_shell = on_shell_share(context, with_w, w);
  if (is_top && light == pdg::gravitino) {
    scale_row({light, fermion}, 1 - off_shell, channels);
    // This rate grows with the eighth power of the gap, so the top's tail matters far above the
    // threshold.
    if (weight * w_on_shell > 0 && context.is_open(with_w))
      channels.push_back(subtracted_tree_channel(context, with_w, fermion, weight * w_on_shell));
  }
  if (off_shell == 0) return;
  const bool has_hadrons = model.corrections && !is_top;
  if (has_hadrons) {
    for (Channel& channel : hadronic_channels(context, {light, partner}, w))
      add_with_conjugate(context.parent, std::move(channel), channels);
  }

  const double w_off_shell = off_shell * (1 - w_on_shell);
  if (light != pdg::gravitino) scale_row(with_w, 1 - w_off_shell, channels);
  for (const Channel& of_w : context.table[pdg::w].channels) {
    const auto [first, second] = std::pair{of_w.daughters[0], of_w.daughters[1]};
    if (is_quark(first) && has_hadrons) continue;
    // The W's products come last, where a light pair of quarks can become a meson.
    const Codes daughters =
        w > 0 ? Codes{light, partner, first, second} : Codes{light, partner, -second, -first};
    add_tree_channel(context, daughters, w_off_shell * model.qcd_factor(w, first, second), pdg::w,
                     channels);
  }
}

// The sets of four Standard Model fermions that come through a gaugino and a second sfermion.
std::vector<Codes> r_violating_states(const Model& model, int parent) {
  std::vector<Codes> states;
  for (const VertexEnd& first : model.vertices.at(parent)) {
    if (!is_sm_fermion(first.second) || !is_gaugino(first.third)) continue;
    for (const VertexEnd& second : model.vertices.at(antiparticle(first.third))) {
      if (!is_sm_fermion(second.second)) continue;
      for (const VertexEnd& third : model.vertices.at(antiparticle(second.third))) {
        if (model.vertices[third].interaction == Interaction::r_violating)
          states.push_back(
              in_table_order({-first.second, -second.second, -third.second, -third.third}));
      }
    }
  }
  std::sort(states.begin(), states.end());
  states.erase(std::unique(states.begin(), states.end()), states.end());
  return states;
}

}  // namespace

void add_long_decays(const DecayContext& context, std::vector<Channel>& channels) {
  const Model& model = context.model;
  const double weight = weight_of_long_decays(context);
  if (weight == 0) return;
  const int fermion = flavour_of(context.parent);
  if (fermion == pdg::top || fermion == pdg::tau || fermion == pdg::muon) {
    for (const int neutralino : pdg::neutralinos)
      add_off_shell_fermion(context, neutralino, weight, channels);
    if (model.spectrum.sqrt_f) add_off_shell_fermion(context, pdg::gravitino, weight, channels);
  }
  if (model.spectrum.rpv.empty()) return;
  std::vector<Codes> states = r_violating_states(model, context.parent);
  std::erase_if(states, [&](const Codes& daughters) { return !context.is_open(daughters); });
  for (Channel& channel : leading_tree_channels(context, states)) {
    channel.width *= weight;
    add_with_conjugate(context.parent, std::move(channel), channels);
  }
}

}  // namespace susygen
