#pragma once

// Decays between gauginos that are too close in mass for quarks, through the weak isovector
// current. The method is that of Chen, Drees and Gunion, hep-ph/9607421.

#include "decay/channel.hpp"

namespace susygen {

/// The share of the rate to quarks that the pion modes replace: all of it below a gap of 1.2 GeV,
/// none above 1.8 GeV.
double pion_share(double gap);

/// The decays to `daughter` and one, two or three pions, each at its full rate.
std::vector<Channel> pion_channels(const Model& model, int parent, int daughter);

/// d Gamma / d q^2 of a channel of Shape::pions, where q is the mass of the pions.
double pion_mass_density(const Channel& channel, double q);

}  // namespace susygen
