#include "output/names_1997.hpp"

#include <algorithm>

namespace susygen {
namespace {

struct Entry {
  int code;
  const char* name;
  const char* antiname = "";
  int lund = 0;
  int lund_if_mixed = 0;
};

constexpr std::array entries{Entry{1, "DN", "DB"},
                             Entry{2, "UP", "UB"},
                             Entry{3, "ST", "SB"},
                             Entry{4, "CH", "CB"},
                             Entry{5, "BT", "BB"},
                             Entry{6, "TP", "TB"},
                             Entry{11, "E-", "E+"},
                             Entry{12, "NUE", "ANUE"},
                             Entry{13, "MU-", "MU+"},
                             Entry{14, "NUM", "ANUM"},
                             Entry{15, "TAU-", "TAU+"},
                             Entry{16, "NUT", "ANUT"},
                             Entry{21, "GL"},
                             Entry{22, "GAMMA"},
                             Entry{23, "Z0"},
                             Entry{24, "W+", "W-"},
                             Entry{25, "H0L"},
                             Entry{35, "H0H"},
                             Entry{36, "A0"},
                             Entry{37, "H+", "H-"},
                             Entry{111, "pi0"},
                             Entry{211, "pi+", "pi-"},
                             Entry{113, "rho0"},
                             Entry{213, "rho+", "rho-"},
                             Entry{221, "eta"},
                             Entry{223, "omega"},
                             Entry{130, "K_L0"},
                             Entry{310, "K_S0"},
                             Entry{311, "K0", "K~0"},
                             Entry{321, "K+", "K-"},
                             Entry{2112, "n0", "n~0"},
                             Entry{2212, "p+", "p~-"},
                             Entry{1000001, "DNL", "DBL", 41},
                             Entry{1000002, "UPL", "UBL", 42},
                             Entry{1000003, "STL", "SBL", 43},
                             Entry{1000004, "CHL", "CBL", 44},
                             Entry{1000005, "BT1", "BB1", 45, 63},
                             Entry{1000006, "TP1", "TB1", 46, 64},
                             Entry{2000001, "DNR", "DBR", 47},
                             Entry{2000002, "UPR", "UBR", 48},
                             Entry{2000003, "STR", "SBR", 49},
                             Entry{2000004, "CHR", "CBR", 50},
                             Entry{2000005, "BT2", "BB2", 61, 66},
                             Entry{2000006, "TP2", "TB2", 62, 67},
                             Entry{1000011, "EL-", "EL+", 51},
                             Entry{1000012, "NUEL", "ANUEL", 52},
                             Entry{1000013, "MUL-", "MUL+", 53},
                             Entry{1000014, "NUML", "ANUML", 54},
                             Entry{1000015, "TAU1-", "TAU1+", 55, 65},
                             Entry{1000016, "NUTL", "ANUTL", 56},
                             Entry{2000011, "ER-", "ER+", 57},
                             Entry{2000013, "MUR-", "MUR+", 58},
                             Entry{2000015, "TAU2-", "TAU2+", 59, 68},
                             Entry{1000039, "GVSS", "", 69},
                             Entry{1000021, "GLSS", "", 70},
                             Entry{1000022, "Z1SS", "", 71},
                             Entry{1000023, "Z2SS", "", 72},
                             Entry{1000025, "Z3SS", "", 73},
                             Entry{1000035, "Z4SS", "", 74},
                             Entry{1000024, "W1SS+", "W1SS-", 75},
                             Entry{1000037, "W2SS+", "W2SS-", 76}};

const Entry* find_entry(int code) {
  const auto* const found = std::find_if(entries.begin(), entries.end(), [&](const Entry& e) {
    return e.code == unsigned_code(code);
  });
  return found == entries.end() ? nullptr : found;
}

}  // namespace

std::string name_1997(int code) {
  const Entry* entry = find_entry(code);
  return entry == nullptr ? std::to_string(code) : code > 0 ? entry->name : entry->antiname;
}

int lund_code(const Spectrum& spectrum, int code) {
  const Entry* entry = is_sparticle(code) ? find_entry(code) : nullptr;
  if (entry == nullptr) return code;
  if (is_chargino(code)) return entry->lund + (code < 0 ? 2 : 0);
  const bool mixed =
      entry->lund_if_mixed != 0 && spectrum.sfermion_mixing[flavour_of(code)][0][1] != 0.0;
  return (code < 0 ? -1 : 1) * (mixed ? entry->lund_if_mixed : entry->lund);
}

}  // namespace susygen
