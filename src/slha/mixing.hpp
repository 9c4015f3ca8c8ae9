#pragma once

// Mixing matrices from SLHA blocks, and which sfermion each of the file's codes stands for.

#include "slha/document.hpp"
#include "spectrum/spectrum.hpp"

namespace susygen {

/// A block and its IM partner as an exactly unitary matrix. Throws if it is far from one.
template <int size>
Matrix<size> read_mixing(const SlhaDocument& document, const std::string& name, Warnings& warnings);

/// The 2 x 2 block for a fermion's partners: STOPMIX, or FlexibleSUSY's SMUMIX and the like.
std::string sfermion_mixing_block(int fermion);

/// Our code for each sfermion and neutral Higgs code of the file.
using CodeMap = ParticleMap<int>;

/// Fills in the sfermions' mixing matrices, and moves their masses from the file's codes to ours.
CodeMap read_sfermion_mixing(const SlhaDocument& document, Spectrum& spectrum, Warnings& warnings);

}  // namespace susygen
