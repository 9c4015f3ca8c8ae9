#include "event/event_table.hpp"

#include "decay/decay_table.hpp"
#include "event/decay_selection.hpp"

namespace susygen {
namespace {

std::vector<int> named_particles(const DecayConfig& config) {
  std::vector<int> codes = config.stable;
  for (const Lifetime& lifetime : config.lifetimes) codes.push_back(lifetime.code);
  for (const ForcedDecay& forced : config.forced) {
    codes.push_back(unsigned_code(forced.parent));
    for (const int code : forced.daughters) codes.push_back(unsigned_code(code));
  }
  return codes;
}

Codes without_all(const Codes& codes, bool (*is_left_out)(int)) {
  Codes rest;
  for (const int code : codes) {
    if (!is_left_out(code)) rest.push_back(code);
  }
  return in_table_order(rest);
}

}  // namespace

std::shared_ptr<const DecayTable> table_for_event_cards(const ModelPoint& point) {
  Exceptions exceptions{named_particles(point.config.decays), {}};
  for (const ForcedDecay& forced : point.config.decays.forced) {
    if (!is_in_table(forced, point.decays))
      exceptions.complete.push_back(unsigned_code(forced.parent));
  }
  const std::vector<int> parents = point.listed_particles();
  const auto folds = [&](int code) {
    return std::ranges::any_of(exceptions.never_folded,
                               [&](int inner) { return point.decays[code].folds(inner); });
  };
  if (exceptions.complete.empty() && std::ranges::none_of(parents, folds))
    return {std::shared_ptr<void>(), &point.decays};
  Warnings repeated;
  DecayTable table =
      compute_decays(point.model, point.config, point.file_tables, repeated, exceptions);
  for (const int code : parents) table[code].width = point.decays[code].width;
  return std::make_shared<const DecayTable>(std::move(table));
}

DecayConfig with_forced_hadrons(const DecayConfig& config, const DecayTable& table) {
  DecayConfig result = config;
  result.forced.clear();
  for (const ForcedDecay& forced : config.forced) {
    const std::size_t before = result.forced.size();
    const Codes others = without_all(forced.as_in_table(), is_quark);
    const auto is_heavy_quark = [](int code) {
      return unsigned_code(code) > pdg::strange && is_quark(code);
    };
    const bool is_replaced = others.size() + 2 == forced.daughters.size() &&
                             std::ranges::none_of(forced.daughters, is_heavy_quark) &&
                             !is_in_table(forced, table);
    for (const Channel& channel : table[forced.parent].channels) {
      if (is_replaced && without_all(channel.daughters, is_hadron) == others)
        result.forced.push_back({unsigned_code(forced.parent), channel.daughters, forced.where});
    }
    if (result.forced.size() == before) result.forced.push_back(forced);
  }
  return result;
}

}  // namespace susygen
