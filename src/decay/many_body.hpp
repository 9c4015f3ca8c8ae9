#pragma once

// Three- and four-body decays of sparticles, and how they share the rate with two-body ones.

#include "decay/channel.hpp"

namespace susygen {

/// What the many-body decays of one parent rest on: the final tables of all lighter particles,
/// and the two-body tables of the heavier ones.
struct DecayContext {
  const Model& model;
  const DecayConfig& config;
  const DecayTable& table;
  int parent;
};

/// How far the narrow-width limit holds for parent -> spectator + resonance. With corrections it
/// rises smoothly from 0 at the threshold to 1; without them it is 1.
double narrow_width_share(const DecayContext& context, int spectator, int resonance);

/// A propagator's width: without corrections, only W, Z and particles on shell have one.
double propagator_width(const DecayContext& context, int code, bool on_shell);

std::vector<Channel> three_body_channels(const DecayContext& context);

/// A sfermion's three-body width through broad fermions, to within a factor of a few.
double estimate_off_shell_width(const DecayContext& context);

/// The stop's decay to b neutralino f f', the stau's through an off-shell tau, and R-violating
/// decays through a virtual gaugino.
std::vector<Channel> four_body_channels(const DecayContext& context);

/// The share of stop -> b W neutralino that counts as a three-body and not as a four-body decay.
double three_body_share(const Model& model, int stop, int neutralino);

}  // namespace susygen
