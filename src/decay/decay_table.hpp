#pragma once

#include "decay/channel.hpp"
#include "slha/reader.hpp"

namespace susygen {

/// The decays of all sparticles and Higgs bosons, and of W, Z and top. Sound tables in
/// `file_tables` take the place of the computed ones.
DecayTable compute_decays(const Model& model, const RunConfig& config,
                          const std::vector<FileDecayTable>& file_tables, Warnings& warnings);

}  // namespace susygen
