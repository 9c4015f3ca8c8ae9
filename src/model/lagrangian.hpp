#pragma once

#include "model/fields.hpp"
#include "model/model.hpp"
#include "model/vertex_collector.hpp"

namespace susygen {

/// Expands terms written with gauge eigenstates into vertices. Each method adds its term and the
/// Hermitian conjugate, so a term that is Hermitian by itself takes half its coefficient.
class Lagrangian {
 public:
  /// coefficient * a * b * scalar, for the Weyl fields a and b.
  void yukawa(Complex coefficient, const Field& a, const Field& b, const Field& scalar,
              Interaction interaction = Interaction::r_conserving);
  /// coefficient * V_mu * to^dagger sigmabar^mu from
  void fermion_current(Complex coefficient, int vector, const Field& to, const Field& from);
  /// coefficient * V^mu * i (to^* d_mu from - from d_mu to^*)
  void scalar_current(Complex coefficient, int vector, const Field& to, const Field& from);
  /// coefficient * a * b * c
  void cubic(Complex coefficient, const Field& a, const Field& b, const Field& c);
  /// The part of coefficient * a * b * c * d in which one field takes its vacuum value.
  void quartic(Complex coefficient, const Field& a, const Field& b, const Field& c, const Field& d);
  void add(const Vertex& term) { collector_.add(term); }

  std::vector<Vertex> vertices() const { return collector_.finish(); }

 private:
  VertexCollector collector_;
};

/// A term of the covariant derivative D phi = d phi - i sum of coupling * vector * from.
struct GaugeLink {
  int vector;
  double coupling;
  const Superfield* from;
};
SmallVector<GaugeLink, 4> gauge_links(const StandardModel& sm, const Fields& fields,
                                      const Couplings& couplings, const Superfield& field);

struct Monomial {
  Complex coefficient;
  SmallVector<const Superfield*, 3> factors;
};
/// The part that conserves R-parity, with the mu term first.
std::vector<Monomial> superpotential(const Spectrum& spectrum, const Fields& fields,
                                     const Couplings& couplings);
std::vector<Monomial> derivative(const std::vector<Monomial>& terms, const Superfield& field);

/// 1 / F. Without F the vertices serve only for the shapes of distributions.
inline double goldstino_strength(const Spectrum& spectrum) {
  return 1 / square(spectrum.sqrt_f.value_or(1e6));
}
constexpr double goldstino_gauge_factor = -1 / (2 * sqrt2);

void add_gauge_interactions(const Spectrum& spectrum, const Fields& fields,
                            const Couplings& couplings, Lagrangian& lagrangian);
void add_superpotential(const Spectrum& spectrum, const Fields& fields, const Couplings& couplings,
                        Lagrangian& lagrangian);
void add_rpv_superpotential(const Spectrum& spectrum, const Fields& fields, Lagrangian& lagrangian);
void add_goldstino(const Spectrum& spectrum, const Fields& fields, Lagrangian& lagrangian);

}  // namespace susygen
