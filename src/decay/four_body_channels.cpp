#include <algorithm>

#include "decay/four_body.hpp"
#include "decay/many_body.hpp"

namespace susygen {
namespace {

// The sets of three Standard Model fermions that a virtual gaugino can turn into.
void add_rpv_products(const Model& model, int gaugino, int spectator, std::vector<Codes>& states) {
  for (const VertexEnd& first : model.vertices.at(gaugino)) {
    if (!is_sm_fermion(first.second)) continue;
    for (const VertexEnd& second : model.vertices.at(antiparticle(first.third))) {
      if (model.vertices[second].interaction != Interaction::r_violating) continue;
      states.push_back(in_table_order({spectator, -first.second, -second.second, -second.third}));
    }
  }
}

std::vector<Codes> final_states(const Model& model, int parent) {
  std::vector<Codes> states;
  if (flavour_of(parent) == pdg::top) {
    for (const int neutralino : pdg::neutralinos) {
      for (const int up : {pdg::up, pdg::charm, pdg::nu_e, pdg::nu_mu, pdg::nu_tau}) {
        if (three_body_share(model, parent, neutralino) == 1) break;
        states.push_back(in_table_order({neutralino, pdg::bottom, up, 1 - up}));
      }
    }
  }
  for (const int neutralino : pdg::neutralinos) {
    if (flavour_of(parent) != pdg::tau ||
        model.spectrum.mass_sum({neutralino, pdg::tau}) < model.mass(parent))
      continue;
    // The W's products come last, where a light pair of quarks can become a meson.
    for (const int down : {pdg::down, pdg::electron, pdg::muon})
      states.push_back({neutralino, pdg::nu_tau, down, -down - 1});
  }
  for (const VertexEnd& end : model.vertices.at(parent)) {
    if (model.spectrum.rpv.empty()) break;
    if (is_sm_fermion(end.second) && is_gaugino(end.third))
      add_rpv_products(model, antiparticle(end.third), -end.second, states);
  }
  std::erase_if(states, [&](const Codes& state) {
    return model.spectrum.mass_sum(state) >= model.mass(parent) * (1 - 1e-5);
  });
  std::sort(states.begin(), states.end());
  states.erase(std::unique(states.begin(), states.end()), states.end());
  return states;
}

// Gives a diagram its widths. False if a shorter decay holds it, because a propagator is on shell.
bool prepare(const DecayContext& context, const Legs& legs, Diagram& diagram) {
  if (diagram.count(Interaction::r_violating) > 1) return false;
  for (int i = 0; i < diagram.propagators.size(); ++i) {
    Propagator& propagator = diagram.propagators[i];
    if (propagator.code == pdg::photon || propagator.code == pdg::gluon) return false;
    const unsigned products = daughters_of(diagram, i);
    double others = 0;
    for (int leg = 1; leg < legs.size(); ++leg)
      others += (products >> leg & 1U) == 0 ? legs[leg].mass : 0;
    // Near its threshold, the W of a stop decay is shared out by three_body_share.
    const bool shared = is_weak_boson(propagator.code) && is_sparticle(legs[1].code);
    if (others + propagator.mass < legs[0].mass && !shared) return false;
    propagator.width = propagator_width(context, propagator.code, false);
  }
  return true;
}

}  // namespace

double three_body_share(const Model& model, int stop, int neutralino) {
  const double excess =
      model.mass(stop) - model.spectrum.mass_sum({neutralino, pdg::w, pdg::bottom});
  if (!model.corrections) return excess > 0 ? 1 : 0;
  // The three-body width opens so slowly that the W's tail matters for many widths above it.
  return smooth_step((excess / model.spectrum.sm.w_width - 5) / 10);
}

std::vector<Channel> four_body_channels(const DecayContext& context) {
  const Model& model = context.model;
  std::vector<Channel> channels;
  for (const Codes& daughters : final_states(model, context.parent)) {
    const Legs legs = decay_legs(model.spectrum, context.parent, daughters);
    std::vector<Diagram> diagrams;
    for (Diagram& diagram : find_diagrams(model, legs)) {
      if (prepare(context, legs, diagram)) diagrams.push_back(diagram);
    }
    if (diagrams.empty()) continue;
    Channel channel;
    channel.daughters = daughters;
    channel.interaction = interaction_of(context.parent, daughters);
    channel.amplitude = Amplitude(legs, std::move(diagrams));
    channel.width = FourBodySpace(channel.amplitude).width();
    if (is_neutralino(daughters[0]) && is_squark(context.parent))
      channel.width *= 1 - three_body_share(model, context.parent, daughters[0]);
    add_with_conjugate(context.parent, std::move(channel), channels);
  }
  return channels;
}

}  // namespace susygen
