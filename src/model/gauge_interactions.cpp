// Everything that follows from the gauge group, with D = d - i g T A.

#include "model/lagrangian.hpp"

namespace susygen {
namespace {

double z_coupling(const StandardModel& sm, double isospin, double charge) {
  return sm.g() / sm.cos_w() * (isospin - charge * sm.sin2w);
}

// Gluons are left to the parton shower.
void add_currents(const StandardModel& sm, const Fields& fields, Lagrangian& lagrangian) {
  const auto neutral_current = [&](const Field& field, double isospin, double charge, auto add) {
    if (charge != 0) (lagrangian.*add)(sm.e() * charge / 2, pdg::photon, field, field);
    (lagrangian.*add)(z_coupling(sm, isospin, charge) / 2, pdg::z, field, field);
  };
  for (const Superfield* field : fields.all()) {
    neutral_current(field->fermion, field->isospin, field->charge(), &Lagrangian::fermion_current);
    neutral_current(field->scalar, field->isospin, field->charge(), &Lagrangian::scalar_current);
  }
  neutral_current(fields.wino_plus, 1, 1, &Lagrangian::fermion_current);
  neutral_current(fields.wino_minus, -1, -1, &Lagrangian::fermion_current);

  for (const auto& [up, down] : fields.doublets()) {
    lagrangian.fermion_current(sm.g() / sqrt2, pdg::w, up.fermion, down.fermion);
    lagrangian.scalar_current(sm.g() / sqrt2, pdg::w, up.scalar, down.scalar);
  }
  lagrangian.fermion_current(-sm.g(), pdg::w, fields.wino_plus, fields.wino_zero);
  lagrangian.fermion_current(sm.g(), pdg::w, fields.wino_zero, fields.wino_minus);
}

void add_higgs_to_vectors(const Spectrum& spectrum, Lagrangian& lagrangian) {
  const StandardModel& sm = spectrum.sm;
  const double angle = std::atan(spectrum.tan_beta) - spectrum.higgs_angle;
  for (const auto& [higgs, share] : {std::pair{pdg::light_higgs, std::sin(angle)},
                                     std::pair{pdg::heavy_higgs, std::cos(angle)}}) {
    const double coupling = sm.g() * sm.w_mass * share;
    lagrangian.add(
        {{pdg::w, -pdg::w, higgs}, Structure::vvs, Interaction::r_conserving, coupling / 2, 0});
    lagrangian.add({{pdg::z, pdg::z, higgs},
                    Structure::vvs,
                    Interaction::r_conserving,
                    coupling / (4 * (1 - sm.sin2w)),
                    0});
  }
}

// -sqrt(2) g (phi^* T psi) lambda
void add_gaugino_yukawas(const StandardModel& sm, const Fields& fields, double strong,
                         Lagrangian& lagrangian) {
  for (const Superfield* field : fields.all()) {
    const Field scalar = field->scalar.conjugate();
    lagrangian.yukawa(-sqrt2 * sm.g_prime() * field->hypercharge, fields.bino, field->fermion,
                      scalar);
    lagrangian.yukawa(-sqrt2 * sm.g() * field->isospin, fields.wino_zero, field->fermion, scalar);
    if (field->colour != 1) {
      // The generators of an antitriplet are minus the transposed ones.
      lagrangian.yukawa(-sqrt2 * strong * field->colour / 3, fields.gluino, field->fermion, scalar);
    }
  }
  for (const auto& [up, down] : fields.doublets()) {
    lagrangian.yukawa(-sm.g(), fields.wino_plus, down.fermion, up.scalar.conjugate());
    lagrangian.yukawa(-sm.g(), fields.wino_minus, up.fermion, down.scalar.conjugate());
  }
}

// V = (D_Y^2 + D_3^2) / 2 + D_+ D_-. Only products with a vacuum value give cubic terms.
void add_d_terms(const StandardModel& sm, const Fields& fields, Lagrangian& lagrangian) {
  const double g2 = square(sm.g());
  for (const Superfield* higgs : {&fields.higgs_up_zero, &fields.higgs_down_zero}) {
    for (const Superfield* other : fields.all()) {
      const double strength = square(sm.g_prime()) * higgs->hypercharge * other->hypercharge +
                              g2 * higgs->isospin * other->isospin;
      // The vacuum value in either factor of |H|^2 gives a term and its conjugate.
      lagrangian.cubic(-strength * higgs->scalar.vacuum_value, higgs->scalar,
                       other->scalar.conjugate(), other->scalar);
    }
  }
  const Field& up_plus = fields.higgs_up_plus.scalar;
  const Field down_minus = fields.higgs_down_minus.scalar.conjugate();
  for (const auto& [up, down] : fields.doublets()) {
    const Field up_conjugate = up.scalar.conjugate();
    lagrangian.cubic(-g2 / 2 * fields.higgs_up_zero.scalar.vacuum_value, up_plus, up_conjugate,
                     down.scalar);
    lagrangian.cubic(-g2 / 2 * fields.higgs_down_zero.scalar.vacuum_value, down_minus, up_conjugate,
                     down.scalar);
  }
}

}  // namespace

void add_gauge_interactions(const Spectrum& spectrum, const Fields& fields,
                            const Couplings& couplings, Lagrangian& lagrangian) {
  add_currents(spectrum.sm, fields, lagrangian);
  add_higgs_to_vectors(spectrum, lagrangian);
  add_gaugino_yukawas(spectrum.sm, fields, couplings.strong, lagrangian);
  add_d_terms(spectrum.sm, fields, lagrangian);

  const Field& higgs = fields.higgs_up_zero.scalar;
  for (const Field* other : {&higgs, &fields.higgs_up_plus.scalar}) {
    lagrangian.cubic(-2 * couplings.higgs_up_quartic * higgs.vacuum_value, higgs,
                     other->conjugate(), *other);
  }
}

}  // namespace susygen
