#include "config/card_table.hpp"

#include <algorithm>
#include <array>
#include <deque>
#include <vector>

#include "config/process_table.hpp"
#include "core/format.hpp"
#include "core/particles.hpp"
#include "core/text.hpp"

namespace susygen {
namespace {

using Text = std::string_view;

constexpr CardSpec real(Text name, Text defaults, Text unit, double low, double high,
                        Text meaning) {
  return {name, CardType::real, defaults, unit, low, high, meaning};
}
constexpr CardSpec integer(Text name, Text defaults, double low, double high, Text meaning) {
  return {name, CardType::integer, defaults, "", low, high, meaning};
}
constexpr CardSpec logical(Text name, Text defaults, Text meaning) {
  return {name, CardType::logical, defaults, "", 0, 1, meaning};
}
constexpr CardSpec text(Text name, Text defaults, Text meaning) {
  return {name, CardType::text, defaults, "", 0, 0, meaning};
}
constexpr CardSpec taking(int fewest, int most, CardSpec card) {
  card.fewest = fewest;
  card.most = most;
  return card;
}
constexpr CardSpec repeated(CardSpec card) {
  card.repeatable = true;
  return card;
}
constexpr CardSpec one_text(CardSpec card) {
  card.is_one_text = true;
  return card;
}
constexpr CardSpec set_of(int most, CardSpec card) {
  card.is_set = true;
  return taking(1, most, card);
}
constexpr CardSpec old(CardSpec card) {
  card.from_1997 = true;
  return card;
}

constexpr CardSpec with_particles(std::uint64_t places, CardSpec card) {
  card.particles = places;
  return repeated(card);
}
constexpr CardSpec by_particle(std::uint64_t places, CardSpec card) {
  card.by_particle = true;
  return with_particles(places, card);
}

constexpr std::uint64_t all_values = ~std::uint64_t{0};
constexpr double heaviest = 1e7;
constexpr double largest_code = 3e6;

constexpr std::array spectrum_cards{
    text("SPECTRUM", "1997",
         "1997 (what MODES chooses), pmssm, cmssm, gmsb, amsb or simplified. All but 1997 default "
         "to today's Standard Model inputs and to TWOB TRUE."),
    old(integer(
        "MODES", "1", 1, 5,
        "1: sfermions from M0, or gauge mediated. 2: sfermion masses from the cards. "
        "3, 4: as 1, 2 with M1 scaled by RS. 5: as 1, but M is the lightest neutralino's mass.")),
    old(real("M", "90", "GeV", -heaviest, heaviest, "The SU(2) gaugino mass M2.")),
    old(real("MU", "90", "GeV", -heaviest, heaviest, "The higgsino mass, with the SLHA sign.")),
    old(real("M0", "90", "GeV", 0, heaviest, "The common scalar mass at the GUT scale.")),
    old(real("TANB", "4", "", 0.5, 100,
             "tan(beta) = v_u / v_d: at M_SUSY in pmssm, and at mZ in cmssm, gmsb and amsb. 10 by "
             "default in simplified.")),
    old(taking(1, 3, real("A", "0 0 0", "GeV", -heaviest, heaviest, "A_t, A_b and A_tau."))),
    old(real("RS", "1", "", -1e4, 1e4, "M1 = RS (5/3) tan^2(thetaW) M2, in MODES 3 and 4.")),
    old(real("MA", "500", "GeV", 1, heaviest, "The mass of the CP-odd Higgs boson.")),
    old(integer("MIX", "0", 0, 1, "1 mixes the left and right sfermions of the third generation.")),
    old(real("MSQUARK", "1000", "GeV", 1, heaviest, "Squark mass, stops apart, in MODES 2 and 4.")),
    old(real("MLSTOP", "1000", "GeV", 1, heaviest,
             "Left stop mass before mixing, in MODES 2 and 4.")),
    old(real("MRSTOP", "1000", "GeV", 1, heaviest,
             "Right stop mass before mixing, in MODES 2 and 4.")),
    old(real("MLSEL", "1000", "GeV", 1, heaviest, "Left slepton mass, in MODES 2 and 4.")),
    old(real("MRSEL", "1000", "GeV", 1, heaviest, "Right slepton mass, in MODES 2 and 4.")),
    old(real("MSNU", "1000", "GeV", 1, heaviest, "Sneutrino mass, in MODES 2 and 4.")),
    old(taking(1, 6,
               real("MASMX", "0 0 0 0 0 0", "GeV", 0, heaviest,
                    "Where not 0, the masses of stop 1, sbottom 1, stau 1, stop 2, sbottom 2 "
                    "and stau 2, in MODES 2 and 4."))),
    old(taking(1, 3,
               real("PHIMX", "0 0 0", "degrees", -360, 360,
                    "Stop, sbottom and stau mixing angles, in MODES 2 and 4 with MIX 1."))),
    integer(
        "NMESS", "0", 0, 100,
        "The messenger index N5. Above 0, MODES 1, 3 and 5 give gauge-mediated sfermion masses. "
        "MGM TRUE with no M0 card implies 1, and so does SPECTRUM gmsb."),
    taking(
        1, 5,
        real("PHASES", "0 0 0 0 0", "degrees", -360, 360, "Phases of M1, mu, A_t, A_b and A_tau.")),
    real("MH0", "", "GeV", 1, heaviest, "Fixes the light Higgs mass."),
    real("MGLUINO", "", "GeV", 1, heaviest, "Fixes the gluino mass."),
    text("SLHA", "",
         "Takes the spectrum from this file: a full one, input parameters, or masses alone. The "
         "path is relative to the card file. A folder gives a scan over its files."),
    logical("SLHADECAYS", "TRUE", "Uses the file's sparticle decay tables where they are sound."),
};

constexpr CardSpec by_generation(Text name, Text meaning) {
  CardSpec card = taking(1, 3, real(name, "", "GeV", 0, heaviest, meaning));
  card.one_for_all = true;
  return card;
}

constexpr std::array soft_term_cards{
    real("M1", "", "GeV", -heaviest, heaviest,
         "pmssm: the bino mass at M_SUSY. Without a card, this and the next seven are decoupled."),
    real("M2", "", "GeV", -heaviest, heaviest, "pmssm: the wino mass."),
    real("M3", "", "GeV", -heaviest, heaviest, "pmssm: the gluino's running mass."),
    by_generation("MSL", "pmssm: the left sleptons' soft mass, for each generation or for all."),
    by_generation("MSE", "pmssm: that of the right sleptons."),
    by_generation("MSQ", "pmssm: that of the left squarks."),
    by_generation("MSU", "pmssm: that of the right up squarks."),
    by_generation("MSD", "pmssm: that of the right down squarks."),
    real("M12", "", "GeV", -heaviest, heaviest,
         "cmssm: the gaugino mass at the GUT scale. With MU and MA too, the model is the NUHM2."),
    real("A0", "0", "GeV", -heaviest, heaviest, "cmssm: the trilinear coupling at the GUT scale."),
    integer("SIGNMU", "1", -1, 1, "cmssm, gmsb and amsb: the sign of mu."),
    real("LMESS", "", "GeV", 1e3, 1e9, "gmsb: Lambda."),
    real("MMESS", "", "GeV", 1e3, 1e17, "gmsb: the messengers' mass."),
    real("CGRAV", "1", "", 1e-3, 1e12, "gmsb: F over the messengers' own Lambda M_mess."),
    real("M32", "", "GeV", 1e3, 1e9, "amsb: the gravitino mass m_3/2."),
};

constexpr std::array by_hand_cards{
    by_particle(0b1, taking(2, 2,
                            real("MASS", "", "GeV", -heaviest, heaviest,
                                 "A particle and its pole mass, in any spectrum. In simplified, "
                                 "what is not named is decoupled."))),
    by_particle(0b11,
                taking(3, 3,
                       real("GAP", "", "GeV", -heaviest, heaviest,
                            "A heavy particle, a light one and their mass difference. It moves the "
                            "one without a MASS card; if neither has one, the heavy one."))),
    by_particle(0b1, taking(2, 2,
                            text("CONTENT", "",
                                 "In simplified, a particle and what it is: bino, wino, higgsino, "
                                 "left, right, or a mixing angle in degrees from left."))),
    by_particle(~std::uint64_t{0b10},
                taking(4, 7,
                       real("BR", "", "fraction", -largest_code, largest_code,
                            "A parent, a branching ratio and the daughters. It changes the table "
                            "and not the cross section. A closed W, Z, h or top goes off shell."))),
};

constexpr std::array constant_cards{
    real("INVALPHA", "127.9", "", 100, 150, "1/alpha at the weak scale."),
    real("SIN2W", "0.231243", "", 0.1, 0.4, "sin^2(thetaW)."),
    real("MZ", "91.19", "GeV", 70, 120, "The Z mass."),
    real("MW", "80.2", "GeV", 60, 110, "The W mass."),
    real("GAMMAZ", "2.497", "GeV", 1e-6, 10, "The Z width."),
    real("GAMMAW", "2.08", "GeV", 1e-6, 10, "The W width."),
    real("ALPHAS", "0.118", "", 0.01, 0.14, "alpha_s at the Z mass."),
    taking(1, 9,
           real("MFERMION", "0.0099 0.0056 0.199 1.35 5 174 0.000511 0.10566 1.777", "GeV", 0, 300,
                "The masses of d, u, s, c, b, t, e, mu and tau.")),
};

constexpr std::array gravitino_and_rpv_cards{
    old(logical(
        "MGM", "FALSE",
        "Switches on the gravitino. LSUSY, or a gravitino mass in the SLHA file, implies it.")),
    old(real("LSUSY", "500", "GeV", 10, 1e13, "The scale of supersymmetry breaking, sqrt(F).")),
    old(logical(
        "RPARITY", "TRUE",
        "FALSE violates R-parity. An RPV card, or a coupling in the SLHA file, implies FALSE.")),
    old(taking(4, 4,
               integer("INDIC", "", 0, 3,
                       "The operator (1 LLE, 2 LQD, 3 UDD) and the indices i j k of a coupling."))),
    old(real("LAMDA", "0.1", "", -4, 4, "The value of the coupling that INDIC names.")),
    repeated(taking(5, 5,
                    real("RPV", "", "", -4, 4, "One more coupling: operator, i, j, k and value."))),
};

std::span<const CardSpec> selection_cards() {
  static std::deque<std::string> meanings;
  static const std::vector<CardSpec> cards = [] {
    std::vector<CardSpec> list;
    for (const ProcessGroup& group : process_groups()) {
      meanings.push_back(fmt::format("{}: processes {}.", group.title, group.numbers()));
      list.push_back(old(logical(group.card, "FALSE", meanings.back())));
    }
    list.push_back(logical("ALL", "FALSE", "Every process that the model has."));
    list.push_back(
        old(taking(1, last_process + 1,
                   integer("PROCSEL", "0", 0, last_process,
                           "A count and then that many process numbers. They replace the other "
                           "processes of their groups."))));
    return list;
  }();
  return cards;
}

constexpr std::array decay_cards{
    old(logical("TWOB", "FALSE",
                "TRUE lists on-shell sfermions, W and Z as two-body decays of the gauginos; FALSE "
                "folds them into three-body decays. TRUE by default with SLHA or SPECTRUM, and "
                "always with R-parity violated.")),
    logical("CORRECTIONS", "TRUE",
            "Running masses and alpha_s, QCD factors, hadronic modes and smooth thresholds."),
    old(taking(
        1, 23,
        integer("DECSEL", "1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1", 0, 1,
                "The neutralino and chargino decays to generate: uu, dd, nu nu, ll, ud, l nu for "
                "each generation, then gamma, h, H, A, H+. The sample's cross section "
                "is scaled to match."))),
    with_particles(
        all_values,
        taking(3, 5,
               integer("FORCE", "", -largest_code, largest_code,
                       "A parent and its daughters. The parent and its antiparticle "
                       "decay only by the forced channels and their conjugates. The sample's "
                       "cross section is scaled to match."))),
    with_particles(all_values, taking(1, 40,
                                      integer("STABLE", "", -largest_code, largest_code,
                                              "Particles to leave undecayed."))),
    old(logical("LIFE", "TRUE", "Displaces decays by the sparticles' lifetimes.")),
    old(real("LCUT", "200", "cm", 0, 1e30,
             "A sparticle that would decay farther from the collision stays in the final state.")),
    with_particles(0b1, taking(2, 2,
                               real("CTAU", "", "mm", -largest_code, 1e30,
                                    "A sparticle and the c*tau to use for it in events."))),
    logical("SPIN", "TRUE", "Spin correlations through the whole cascade."),
};

constexpr std::array beam_cards{
    text("COLLIDER", "none",
         "Sets the defaults of the beam cards and of LUMI: LEP2, FCC-Z, FCC-ZH, FCC-tt, CEPC, "
         "ILC250, ILC500, ILC1000, CLIC380, CLIC1500, CLIC3000, MUC3, MUC10, LHC or HERA."),
    real("LUMI", "", "1/fb", 1e-9, 1e12,
         "The integrated luminosity, which turns rates into yields."),
    old(real("ECM", "183", "GeV", 1, 1e5, "The collision energy.")),
    one_text(
        taking(1, 2,
               text("BEAMS", "e",
                    "e or mu, with the negative lepton along +z. Or two beams, the first along "
                    "+z: e- e-, mu+ mu+, e gamma, gamma gamma, p p, p pbar, e p and the like, or "
                    "two parton codes such as 2 -1."))),
    taking(2, 2,
           real("EBEAMS", "", "GeV", 1, 1e5,
                "With protons, the energies of the first and the second beam, in place of ECM.")),
    text("PDF", "default",
         "The proton's densities: Pythia's default set, or the folder or a .dat file of an LHAPDF6 "
         "set. The path is relative to the card file."),
    taking(2, 2,
           real("QSCALE", "1 1", "", 0.1, 10,
                "Factors on the renormalisation and the factorisation scale, which are half the "
                "partons' collision energy.")),
    repeated(taking(1, 30,
                    text("KFACTOR", "",
                         "factor [processes]: scales the rates of quarks and gluons. Process "
                         "numbers or cards such as GLUINO restrict it, and later cards win."))),
    taking(2, 2,
           real("POLAR", "0 0", "fraction", -1, 1,
                "Longitudinal polarisation of the first and the second beam; +1 is "
                "right-handed.")),
    old(integer("ISR", "1", 0, 1, "Initial-state radiation.")),
    taking(1, 4,
           text("BEAMSPECTRUM", "none",
                "Beamstrahlung: ILC200, ILC230, ILC250, ILC350, ILC500, or the CIRCE1 coefficients "
                "a0 a1 a2 a3.")),
    real("BEAMSPREAD", "0", "fraction", 0, 0.05,
         "The relative Gaussian energy spread of each beam."),
    text("PHOTONS", "none",
         "Photons from lepton beams: epa (equivalent photons) or laser (Compton back-scattering). "
         "With none, a gamma beam is monochromatic."),
    real("LASERX", "4.8", "", 0.01, 100,
         "4 E omega / m^2 of the electron beam and the laser. A photon takes at most x / (1 + x) "
         "of the beam's energy."),
    taking(2, 2,
           real("LASERPOLAR", "0 0", "fraction", -1, 1,
                "The mean helicity of each beam's laser. Against POLAR, it gives the hardest "
                "spectrum.")),
    taking(2, 2,
           real("HARDPHOTON", "", "GeV, cosine", 0, 1e5,
                "Gives each selected process a photon above this energy and within this "
                "cos(theta) of either sign, by the exact matrix element.")),
    logical("FUSION", "FALSE",
            "Adds W and Z/photon fusion to the selected processes, and single h and H to HIGGS."),
    real("FUSIONPT", "10", "GeV", 0.5, 1e5,
         "The least transverse momentum of each charged lepton that fusion leaves."),
};

constexpr std::array event_cards{
    old(integer("GENER", "0", 0, 1, "1 generates events.")),
    old(integer("SUSEVENTS", "100", 0, 1e12, "The number of events.")),
    integer("SEED", "1", 0, 9e15, "The same cards and seed give the same events."),
    logical("HADRON", "TRUE", "FALSE stops at parton level, without Pythia."),
    logical("WIDEPHOTONS", "TRUE",
            "With ISR, photons at large angles follow the exact matrix element, which has those "
            "from charged sparticles too. FALSE takes them from ISR alone."),
    old(integer("FSR", "1", 0, 1, "QED radiation from final leptons.")),
    old(integer("FRAG", "1", 1, 2,
                "1: QCD shower and string fragmentation. 2: strings without the shower.")),
    repeated(text("PYTHIA", "", "A Pythia 8 setting, in quotes.")),
    taking(1, 4,
           text("OUTPUT", "hepmc",
                "Event files: any of lhe, hepmc, lhe.gz and hepmc.gz, or none. In a scan the "
                "default is none.")),
    old(logical("LUWRIT", "FALSE", "Writes the LUND record to fort.12.")),
    old(integer("DEBUG", "0", 0, 31,
                "Above 0, lists events in the log: the first 10 times DEBUG.")),
};

constexpr CardSpec scan_values(Text name, Text unit, double low, double high, Text meaning) {
  return old(taking(1, 1000, real(name, "", unit, low, high, meaning)));
}

constexpr std::array scan_cards{
    old(logical("SCAN", "FALSE", "Scans M, MU, M0 and TANB as ISCAN says.")),
    old(taking(
        1, 4,
        integer("ISCAN", "0 0 0 0", -1, 1000,
                "For each of them: the number of values on its VSC card, -1 if that card has a "
                "start, an end and a step, or 0 to leave it fixed."))),
    scan_values("VSC1", "GeV", -heaviest, heaviest, "The values of M."),
    scan_values("VSC2", "GeV", -heaviest, heaviest, "The values of MU."),
    scan_values("VSC3", "GeV", -heaviest, heaviest, "The values of M0."),
    scan_values("VSC4", "", -100, 100, "The values of TANB."),
    repeated(taking(
        3, 5,
        text("VARY", "",
             "card from to points [LOG]: scans a numeric card, an element such as A(2), or "
             "MASS(particle), GAP(heavy), BR(parent) or CTAU(particle). Several give a grid."))),
    integer("SAMPLE", "", 1, 1e10,
            "Draws this many random points in the VARY ranges in place of the grid."),
    text("POINTS", "",
         "Scans the rows of this CSV file, whose header names cards as VARY does. The path is "
         "relative to the card file."),
    taking(1, 1000,
           text("COLUMNS", "all",
                "The columns of scan.csv. Only what they need is computed. Also takes "
                "br_PARENT_DAUGHTER_... and inside_PARTICLE.")),
    old(logical("LEPI", "FALSE",
                "Excludes points by the Z widths and the direct searches at LEP I.")),
    taking(1, 4,
           text("CONSTRAINTS", "none",
                "Compares the point with measurements: all, or any of precision, dark-matter and "
                "lep. The verdicts drop no point.")),
    repeated(taking(2, 4,
                    text("MEASURED", "",
                         "name value [error [theory error]]: takes the place of a constraint's "
                         "measurement or limit."))),
    text("USER", "none",
         "A built-in event selection, whose efficiencies are recorded: missing-et."),
    repeated(text("CUT", "",
                  "A condition on events, such as photons(E > 10, cos < 0.95) >= 1 or "
                  "missing_pt > 20. The efficiency and the yield of all together are recorded.")),
    taking(3, 3,
           real("DETECTOR", "", "mm", 0, 1e12,
                "The inner radius, the outer radius and the half length of a cylinder. The share "
                "of sparticle decays inside it is recorded.")),
    set_of(8, real("RADII", "", "mm", 1e-6, 1e12,
                   "Distances from the beam. The share of charged sparticles that reach each is "
                   "recorded.")),
};

}  // namespace

std::span<const CardGroup> card_groups() {
  static const std::array groups{
      CardGroup{"Spectrum", spectrum_cards},
      CardGroup{"Soft terms", soft_term_cards},
      CardGroup{"Masses and branching ratios by hand", by_hand_cards},
      CardGroup{"Standard Model", constant_cards},
      CardGroup{"Gravitino and R-parity violation", gravitino_and_rpv_cards},
      CardGroup{"Processes", selection_cards()},
      CardGroup{"Decays", decay_cards},
      CardGroup{"Beams", beam_cards},
      CardGroup{"Events", event_cards},
      CardGroup{"Scans and analysis", scan_cards},
  };
  return groups;
}

bool is_beam_card(const CardSpec& card) {
  return std::ranges::count(beam_cards, card.name, &CardSpec::name) > 0;
}

const CardSpec* find_card(std::string_view key) {
  const std::string name = upper_case(key);
  const CardSpec* by_four_letters = nullptr;
  for (const CardGroup& group : card_groups()) {
    for (const CardSpec& card : group.cards) {
      if (card.name == name) return &card;
      if (card.from_1997 && card.name.substr(0, 4) == Text(name).substr(0, 4)) {
        by_four_letters = &card;
      }
    }
  }
  return by_four_letters;
}

}  // namespace susygen
