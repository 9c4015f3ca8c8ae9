#pragma once

#include "model/vertex_table.hpp"
#include "spectrum/spectrum.hpp"

namespace susygen {

struct Model {
  Spectrum spectrum;
  VertexTable vertices;
  bool corrections;  ///< The CORRECTIONS card.

  double mass(int code) const { return spectrum.mass(code); }
  /// Fixed at its value at mZ unless corrections are on.
  double alpha_s(double scale) const;
  /// A Higgs boson's vertex with a quark over its tree-level value, which a loop needs.
  double quark_vertex_factor(int higgs, int quark) const;
};

Model make_model(const Spectrum& spectrum, bool corrections);

}  // namespace susygen
