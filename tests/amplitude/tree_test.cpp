// Random processes of random complex models.

#include <bit>

#include "amplitude/phase_space.hpp"
#include "decay/dalitz.hpp"
#include "decay/three_body.hpp"
#include "decay/two_body.hpp"
#include "support/consistent_model.hpp"
#include "support/points.hpp"

namespace susygen {
namespace {

int pick(Random& random, std::size_t count) {
  return static_cast<int>(random.uniform() * static_cast<double>(count));
}

// Absorbed codes, from a walk through the vertices that starts at `first` and favours bosons.
std::vector<int> random_codes(const Model& model, int first, int count, Random& random) {
  const auto step = [&](int code) {
    const auto ends = model.vertices.at(code);
    VertexEnd end = ends[pick(random, ends.size())];
    for (int retry = pick(random, 12); retry > 0 && spin_of(end.second) != Spin::vector; --retry)
      end = ends[pick(random, ends.size())];
    return end;
  };
  for (;;) {
    const VertexEnd start = step(first);
    std::vector<int> codes{first, start.second, start.third};
    while (std::ssize(codes) < count) {
      int& code = codes[1 + pick(random, codes.size() - 1)];
      if (code == pdg::gravitino) continue;
      const VertexEnd end = step(antiparticle(code));
      code = end.second;
      codes.push_back(end.third);
    }
    int colours = 1;
    for (const int code : codes) colours *= colour_states(code);
    if (std::ranges::none_of(codes, is_goldstone) &&
        std::ranges::count(codes, pdg::gravitino) < 2 && colours < 5000)
      return codes;
  }
}

struct Collision {
  Legs legs;
  Momenta momenta;
};

Collision collision_of(const Model& model, const std::vector<int>& codes, Random& random) {
  Collision result;
  double energy = 100;
  for (std::size_t i = 0; i < codes.size(); ++i) {
    result.legs.push_back({i < 2 ? codes[i] : antiparticle(codes[i]), model.mass(codes[i]), i < 2});
    energy += 1.3 * model.mass(codes[i]);
  }
  const auto fill = [&](int first, int end) {
    Frame frame;
    double mass = energy;
    for (int leg = first; leg + 1 < end; ++leg) {
      double rest = 0;
      for (int later = leg + 1; later < end; ++later) rest += result.legs[later].mass;
      if (leg + 2 < end) rest += random.uniform(0.3, 0.8) * (mass - result.legs[leg].mass - rest);
      frame = frame.rotated(Rotation::uniform(random));
      const double size = decay_momentum(mass, result.legs[leg].mass, rest);
      result.momenta[leg] = frame.to_lab(on_shell(result.legs[leg].mass, 0, 0, size));
      result.momenta[leg + 1] = frame.to_lab(on_shell(rest, 0, 0, -size));
      if (leg + 2 < end) frame = frame.helicity_frame(on_shell(rest, 0, 0, -size), mass = rest);
    }
  };
  fill(0, 2);
  fill(2, result.legs.size());
  return result;
}

int combinations_of(const Legs& legs) {
  int combinations = 1;
  for (const Leg& leg : legs) combinations *= helicity_states(leg.code);
  return combinations;
}

// The colour sums of each helicity amplitude with itself and with the next, which no basis changes.
std::vector<Complex> products_of(const Tree& tree, const Momenta& momenta) {
  const std::vector<Complex> values = tree.values(momenta);
  const std::size_t count = combinations_of(tree.legs());
  std::vector<Complex> products(2 * count);
  for (std::size_t n = 0; n < values.size(); ++n) {
    products[n % count] += abs2(values[n]);
    products[count + n % count] += values[n] * std::conj(values[n - n % count + (n + 1) % count]);
  }
  return products;
}

std::string names_in(const Legs& legs) {
  std::string names;
  for (const Leg& leg : legs) names += name_of(leg.code) + (leg.incoming ? "(in) " : " ");
  return names;
}

void expect_equal(const std::vector<Complex>& a, const std::vector<Complex>& b, const Legs& legs) {
  double largest = 0;
  double difference = 0;
  for (std::size_t n = 0; n < a.size(); ++n) {
    largest = std::max(largest, std::abs(a[n]));
    difference = std::max(difference, std::abs(a[n] - b[n]));
  }
  EXPECT_GT(largest, 0) << names_in(legs);
  EXPECT_LE(difference, 1e-9 * largest) << names_in(legs);
}

template <class Use>
void for_random_collisions(const std::vector<int>& first_codes, int count, const Use& use) {
  for (int n = 0; n < count; ++n) {
    Random random(11, n);
    const Model model = make_model(random_consistent_spectrum(random), false);
    for (const int first : first_codes) {
      for (const int legs : {4, 4, 4, 5, 6})
        use(model, collision_of(model, random_codes(model, first, legs, random), random));
    }
  }
}

TEST(Tree, TwoGaugesAgree) {
  for_random_collisions({pdg::w, pdg::z}, 30, [](const Model& model, const Collision& c) {
    expect_equal(products_of(Tree(model, c.legs, {Gauge::goldstone, 2, {}}), c.momenta),
                 products_of(Tree(model, c.legs, {Gauge::unitary, 2, {}}), c.momenta), c.legs);
  });
}

TEST(Tree, PhotonsAndGluonsObeyTheirWardIdentities) {
  for_random_collisions({pdg::photon, pdg::gluon}, 30, [](const Model& model, Collision c) {
    const double physical = Tree(model, c.legs).summed_square(c.momenta);
    c.legs[0].is_gradient = true;
    const double gradient = Tree(model, c.legs).summed_square(c.momenta) / square(c.momenta[0].t);
    EXPECT_LT(gradient, 1e-18 * physical) << names_in(c.legs);
  });
}

TEST(Tree, ItsConjugateIsTheTreeOfTheAntiparticles) {
  for_random_collisions({pdg::w, pdg::gluon}, 6, [](const Model& model, const Collision& c) {
    const Tree conjugate = Tree(model, c.legs).conjugate();
    expect_equal(products_of(conjugate, c.momenta),
                 products_of(Tree(model, conjugate.legs()), c.momenta), c.legs);
  });
}

// Four points of one process, the first with its beams along z.
LaneMomenta four_points(const Model& model, const Collision& collision) {
  std::vector<int> codes;
  for (const Leg& leg : collision.legs) codes.push_back(leg.absorbed());
  LaneMomenta momenta{};
  Random random(5, 0);
  for (int lane = 0; lane < lanes; ++lane) {
    Momenta point = collision_of(model, codes, random).momenta;
    if (lane == 0) {
      const Frame along_beams = Frame().rotated(Rotation::towards(point[0]));
      for (FourVector& momentum : point) momentum = along_beams.from_lab(momentum);
      for (const int beam : {0, 1}) point[beam].x = point[beam].y = 0;
    }
    set_lane(momenta, lane, point);
  }
  return momenta;
}

TEST(Tree, EachLaneHasTheValuesOfItsPoint) {
  for_random_collisions({pdg::w, pdg::gluon, chi1}, 4, [](const Model& model, const Collision& c) {
    const LaneMomenta momenta = four_points(model, c);
    for (const Gauge gauge : {Gauge::goldstone, Gauge::unitary}) {
      const Tree tree(model, c.legs, {gauge, 2, {}});
      std::vector<ComplexLanes> together;
      tree.values(momenta, together);
      for (int lane = 0; lane < lanes; ++lane) {
        std::vector<Complex> values;
        for (const ComplexLanes& value : together) values.push_back(value[lane]);
        expect_equal(values, tree.values(in_lane(momenta, lane)), c.legs);
      }
    }
  });
}

TEST(Tree, PruningAtSomePointsHoldsAtOthers) {
  for_random_collisions({pdg::w, chi1}, 6, [](const Model& model, const Collision& c) {
    const LaneMomenta momenta = four_points(model, c);
    const Tree tree(model, c.legs);
    const std::array points{in_lane(momenta, 1), in_lane(momenta, 2), in_lane(momenta, 3)};
    EXPECT_RELATIVE(tree.pruned(points, 1e-5).summed_square(c.momenta),
                    tree.summed_square(c.momenta), 1e-3)
        << names_in(c.legs);
  });
}

// Combridge, Kripfganz and Ranft, Phys. Lett. B70 (1977) 234.
TEST(Tree, GluonsScatterAsInQcd) {
  Random random(3, 0);
  const Model model = make_model(random_consistent_spectrum(random), false);
  const Collision c = collision_of(model, {21, 21, 21, 21}, random);
  const double s = (c.momenta[0] + c.momenta[1]).mass_squared();
  const double t = (c.momenta[0] - c.momenta[2]).mass_squared();
  const double u = -s - t;
  EXPECT_RELATIVE(
      Tree(model, c.legs).summed_square(c.momenta) / 256 / square(4 * pi * model.alpha_s(0)),
      4.5 * (3 - t * u / (s * s) - s * u / (t * t) - s * t / (u * u)), 1e-10);
}

// Here the widths are on and the constants not consistent, so the gauge has to be the same.
TEST(Tree, GivesTheThreeBodyAmplitudesAndWidthsOfTheClosedForms) {
  int with_vector = 0;
  for (int n = 0; n < 150; ++n) {
    Random random(5, n);
    const Model model =
        make_model(random_consistent_spectrum(random, n % 2 == 0 ? 500 : 4000), true);
    const int parent = pdg::sparticles[pick(random, pdg::sparticles.size())];
    const std::vector<int> codes = random_codes(model, parent, 4, random);
    const Legs legs =
        decay_legs(model.spectrum, parent, antiparticles({codes[1], codes[2], codes[3]}));
    const auto fermions = std::ranges::count(codes, Spin::fermion, spin_of);
    if (legs[1].mass + legs[2].mass + legs[3].mass > legs[0].mass || fermions == 0 ||
        !has_closed_form(legs) || std::ranges::count(codes, pdg::gravitino) > 0)
      continue;
    const Gauge gauge =
        std::ranges::any_of(codes, is_weak_boson) ? Gauge::goldstone : Gauge::unitary;
    const auto width = [&](LegSet /*legs*/, int code) { return 0.05 * model.mass(code); };
    std::vector<Diagram> diagrams = find_diagrams(model, legs, gauge);
    for (Diagram& diagram : diagrams)
      diagram.propagators[0].width = width(0, diagram.propagators[0].code);
    const Amplitude closed(legs, diagrams);
    const Tree tree(model, legs, {gauge, 2, width});
    const PhaseSpace space(tree, legs[0].mass);
    const Momenta momenta = space.propose(random).momenta;
    EXPECT_RELATIVE(closed.evaluate(momenta).summed_square(), tree.summed_square(momenta), 1e-9)
        << names_in(legs);
    EXPECT_RELATIVE(three_body_width(closed),
                    space.integral() * decay_average(legs) / (2 * legs[0].mass), 5e-3)
        << names_in(legs);
    with_vector += gauge == Gauge::goldstone ? 1 : 0;
  }
  EXPECT_GE(with_vector, 8);
}

// Stau -> neutralino + tau and then tau -> e nu nu, whose width is G_F^2 m^5 / (192 pi^3).
TEST(PhaseSpace, FourBodyWidthHasTheNarrowWidthLimit) {
  const ModelPoint point = point_of(pure_bino + "MRSEL 104; MLSEL 5000; MSNU 5000");
  const Model& model = point.model;
  const int stau = pdg::sfermion(pdg::tau, 2);
  const double tau_width = 1e-4;
  const Legs legs =
      decay_legs(model.spectrum, stau, {chi1, pdg::nu_tau, pdg::electron, -pdg::nu_e});
  const Tree tree(model, legs, {Gauge::goldstone, 0, [&](LegSet /*legs*/, int code) {
                                  return code == -pdg::tau ? tau_width : 0;
                                }});
  const double fermi = square(model.spectrum.sm.g() / model.mass(pdg::w)) / (4 * sqrt2);
  const double ratio =
      square(fermi) * std::pow(model.mass(pdg::tau), 5) / (192 * cube(pi)) / tau_width;
  EXPECT_RELATIVE(PhaseSpace(tree, legs[0].mass).integral() / (2 * legs[0].mass),
                  ratio * width_of(point, stau, {chi1, pdg::tau}), 0.01);
}

}  // namespace
}  // namespace susygen
