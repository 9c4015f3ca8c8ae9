#include "core/frame.hpp"
#include "support/points.hpp"

namespace susygen {
namespace {

// The full amplitude of e- e+ -> (mu- antisneutrino) (mu+ sneutrino) through two pure winos, as a
// trace of explicit Dirac matrices. It shares no code with the generator's amplitudes.
using Dirac = Matrix<4>;

Dirac operator*(const Dirac& a, const Dirac& b) {
  Dirac product{};
  for (int i = 0; i < 4; ++i) {
    for (int j = 0; j < 4; ++j) {
      for (int k = 0; k < 4; ++k) product[i][j] += a[i][k] * b[k][j];
    }
  }
  return product;
}

// v-slash + mass, in the chiral basis.
Dirac slash(Complex t, Complex x, Complex y, Complex z, double mass) {
  const Complex plus = x + imaginary_unit * y;
  const Complex minus = x - imaginary_unit * y;
  return {{{mass, 0, t - z, -minus},
           {0, mass, -plus, t + z},
           {t + z, minus, mass, 0},
           {plus, t - z, 0, mass}}};
}

Dirac slash(const FourVector& p, double mass = 0) { return slash(p.t, p.x, p.y, p.z, mass); }

Dirac chirality(Complex left, Complex right) {
  return {{{left, 0, 0, 0}, {0, left, 0, 0}, {0, 0, right, 0}, {0, 0, 0, right}}};
}

// gamma^0 M^dagger gamma^0
Dirac barred(const Dirac& m) {
  Dirac result{};
  for (int i = 0; i < 4; ++i) {
    for (int j = 0; j < 4; ++j) result[i][j] = std::conj(m[j ^ 2][i ^ 2]);
  }
  return result;
}

constexpr double energy = 600;
constexpr double wino_mass = 200;
constexpr double sneutrino_mass = 120;

double full_square(const FourVector& negative, const FourVector& muon, const FourVector& antimuon) {
  const StandardModel sm = default_standard_model();
  const double s = square(energy);
  const FourVector positive = FourVector{energy, 0, 0, 0} - negative;
  const double t = (FourVector{energy / 2, 0, 0, energy / 2} - negative).mass_squared();
  const double s_channel = 1 / s + (0.5 - sm.sin2w) / (sm.sin2w * (s - square(sm.z_mass)));
  const Dirac couplings =
      chirality(s_channel, s_channel + 1 / (2 * sm.sin2w * (t - square(sneutrino_mass))));
  // The current of a left-handed electron along +z is (0, 1, -i, 0).
  const Dirac chain = chirality(0, 1) * slash(negative, wino_mass) *
                      slash(0, 1, -imaginary_unit, 0, 0) * couplings * slash(-positive, wino_mass) *
                      chirality(1, 0);
  const Dirac product = slash(muon) * chain * slash(antimuon) * barred(chain);
  return (product[0][0] + product[1][1] + product[2][2] + product[3][3]).real();
}

// Of one side, and then of both sides together.
constexpr int observables = 5;
std::array<double, observables> observe(const FourVector& negative, const FourVector& muon,
                                        const FourVector& antimuon) {
  const FourVector a = Frame::at_rest(negative, wino_mass).from_lab(muon);
  const FourVector b =
      Frame::at_rest(FourVector{energy, 0, 0, 0} - negative, wino_mass).from_lab(antimuon);
  return {a.z / a.t, muon.t, a.z * b.z / (a.t * b.t), (a.x * b.x + a.y * b.y) / (a.t * b.t),
          muon.t * antimuon.t};
}

TEST(Spin, CascadeMatchesTheFullSquaredAmplitude) {
  Random random(5, 0);
  const auto isotropic = [&](double mass, double size) {
    const double cosine = random.uniform(-1, 1);
    const double azimuth = random.uniform(0, 2 * pi);
    const double transverse = size * safe_sqrt((1 - cosine) * (1 + cosine));
    return on_shell(mass, transverse * std::cos(azimuth), transverse * std::sin(azimuth),
                    size * cosine);
  };
  const auto decay = [&](const FourVector& wino) {
    return Frame::at_rest(wino, wino_mass)
        .to_lab(isotropic(0, decay_momentum(wino_mass, sneutrino_mass, 0)));
  };
  std::array<Mean, observables> expected;
  for (int i = 0; i < 300000; ++i) {
    const FourVector negative = isotropic(wino_mass, decay_momentum(energy, wino_mass, wino_mass));
    const FourVector muon = decay(negative);
    const FourVector antimuon = decay(FourVector{energy, 0, 0, 0} - negative);
    const auto values = observe(negative, muon, antimuon);
    const double weight = full_square(negative, muon, antimuon);
    for (int k = 0; k < observables; ++k) expected[k].add(values[k], weight);
  }

  const auto generated = [](const char* spin) {
    std::array<Mean, observables> means;
    for_events(
        pure_wino +
            "MSNU 120; TWOB T; ECM 600; ISR 0; POLAR -1 1; WINO T; FORCE 1000024 1000014 -13; " +
            spin,
        200000, [&](const Event& event) {
          const auto values = observe(first(event, -chargino1).momentum, first(event, 13).momentum,
                                      first(event, -13).momentum);
          for (int k = 0; k < observables; ++k) means[k].add(values[k]);
        });
    return means;
  };
  const auto with_spin = generated("SPIN T");
  for (int k = 0; k < observables; ++k)
    EXPECT_NEAR(with_spin[k].value(), expected[k].value(),
                4 * std::hypot(with_spin[k].error(), expected[k].error()))
        << k;
  // Independent decays would give no azimuthal correlation.
  EXPECT_GT(std::abs(expected[3].value()), 10 * with_spin[3].error());
  const auto without = generated("SPIN F");
  EXPECT_MEAN(without[0], 0);
  EXPECT_MEAN(without[3], 0);
}

// F_0 = m_t^2 / (m_t^2 + 2 m_W^2) and the rest left-handed, so <cos(theta*)> = -(1 - F_0) / 2.
TEST(Spin, TopDecaysHaveTheirWHelicities) {
  Mean cosine;
  for_events(pure_bino +
                 "MRSTOP 400; MLSTOP 2000; ECM 1000; PROCSEL 1 27; FORCE 2000006 1000022 6; FORCE "
                 "24 14 -13",
             20000, [&](const Event& event) {
               const Particle& w = first(event, pdg::w);
               const Frame frame = Frame::at_rest(w.momentum, w.mass);
               const FourVector lepton = frame.from_lab(first(event, -13).momentum);
               const FourVector bottom = frame.from_lab(first(event, 5).momentum);
               cosine.add(-(lepton.x * bottom.x + lepton.y * bottom.y + lepton.z * bottom.z) /
                          (lepton.length() * bottom.length()));
             });
  EXPECT_MEAN(cosine, -square(80.2) / (square(174) + 2 * square(80.2)));
}

TEST(Spin, TausOfAHiggsBosonHaveEqualHelicities) {
  Mean product;
  for_events("MODES 2; MH0 125; ECM 216.5; ISR 0; PROCSEL 1 46; FORCE 25 15 -15; FORCE 23 12 -12",
             1000, [&](const Event& event) {
               product.add(first(event, 15).helicity * first(event, -15).helicity);
             });
  EXPECT_GT(product.value(), 0.98);
}

}  // namespace
}  // namespace susygen
