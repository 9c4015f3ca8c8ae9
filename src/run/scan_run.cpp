
#include <algorithm>
#include <set>
#include <utility>

#include "constraints/lep1_limits.hpp"
#include "core/format.hpp"
#include "output/card_reference.hpp"
#include "output/column_choice.hpp"
#include "output/report.hpp"
#include "run/event_source.hpp"
#include "run/idle_cards.hpp"
#include "run/run_folder.hpp"
#include "run/runs.hpp"
#include "slha/reader.hpp"

namespace susygen {
namespace {

// What all points share.
struct Scan {
  const ScanConfig& config;
  Cards cards;  // Without those that make it a scan.
  std::optional<SlhaDocument> document;
  Warnings common_warnings;
  const RunOptions& options;
  std::filesystem::path event_folder;  // Empty if no event file is asked for.
  std::vector<Column> columns = {};
  Scope scope = {};
};

struct Status {
  std::string kind = "ok";
  std::string detail;
};

Cards cards_of_one_point(Cards cards) {
  for (const char* name :
       {"SCAN", "ISCAN", "VSC1", "VSC2", "VSC3", "VSC4", "VARY", "SAMPLE", "POINTS", "COLUMNS"})
    cards.remove(name);
  if (!cards.given("OUTPUT")) cards.add(*find_card("OUTPUT"), {{}, {"none"}, {}, {}});
  return cards;
}

std::string header(const Scan& scan) {
  const ScanConfig& config = scan.config;
  std::string text = config.files.empty() ? "point,status" : "point,status,SLHA";
  for (const ScanAxis& axis : config.axes) text += "," + axis.column;
  for (const Column& column : scan.columns) text += "," + column.name;
  return text + ",warnings\n";
}

class PointWorker {
 public:
  explicit PointWorker(const Scan& scan) : scan_(scan) {}

  void add_row(std::uint64_t index, const Heartbeat& heartbeat, Chunk& chunk) {
    const ScanConfig& config = scan_.config;
    const std::vector<double> values = config.values(index);
    numbers_.assign(scan_.columns.size(), 0);
    warnings_.clear();
    Status status;
    try {
      status = compute(index, config.with_values(scan_.cards, values), heartbeat, chunk.tally);
    } catch (const InputError& fault) {
      status = {"bad input", fault.what()};
    } catch (const Tachyon& fault) {
      status = {"tachyon", fault.detail()};
    } catch (const NoSpectrum& fault) {
      status = {fault.kind(), fault.detail()};
    } catch (const NothingToCompute& fault) {
      status = {"nothing to compute", fault.what()};
    }
    ++chunk.tally.points[status.kind];
    std::set<std::string> kinds;
    for (const std::string& warning : warnings_) {
      if (kinds.insert(kind_of_warning(warning)).second) chunk.tally.note({warning, 1});
    }

    std::string& text = chunk.bytes[0];
    std::replace(status.detail.begin(), status.detail.end(), '\n', ' ');
    text += fmt::format(
        "{},{}", index + 1,
        csv_text(status.detail.empty() ? status.kind : status.kind + ": " + status.detail));
    if (!config.files.empty())
      text += "," + csv_text("./" + config.file(index).filename().string());
    // Not fmt::format_to: clang does not find it in a library that g++ built.
    for (const double value : values) text += fmt::format(",{}", value);
    for (std::size_t i = 0; i < numbers_.size(); ++i) {
      const double value = numbers_[i];
      if (const auto words = scan_.columns[i].words; !words.empty()) {
        text.append(",").append(words[static_cast<std::size_t>(value)]);
      } else if (value == 0) {
        text += ",0";
      } else {
        text += fmt::format(",{}", value);
      }
    }
    text += "," +
            csv_text(warnings_.empty() ? "none"
                                       : fmt::format("{} in all: {}", warnings_.size(),
                                                     joined(warnings_, " | "))) +
            "\n";
  }

 private:
  Status compute(std::uint64_t index, Cards cards, const Heartbeat& heartbeat, Tally& total) {
    std::optional<SlhaDocument> own_document;
    if (!scan_.config.files.empty()) {
      // Messages name the file alone, so that a row does not depend on where the folder lies.
      const std::filesystem::path& file = scan_.config.file(index);
      own_document.emplace(read_input(file), file.filename().string());
      CardEntry entry = cards.entry("SLHA");
      entry.words[0] =
          printable((std::filesystem::path(entry.words[0]) / file.filename()).string());
      cards.add(*find_card("SLHA"), entry);
    }
    const auto& document = own_document ? own_document : scan_.document;
    const ModelPoint& point = next_point(index, cards, document ? &*document : nullptr);
    note(point.warnings);

    Status status;
    Tally tally;
    double sample_pb = 0;
    const auto limit = point.config.analysis.lep1_limits
                           ? lep1_limits(point.model, point.decays).exclusion
                           : std::nullopt;
    if (limit) {
      status = {"excluded by LEP I", *limit};
    } else if (scan_.scope.selected_processes || point.config.events.count > 0) {
      status = make_events(index, cards, point, heartbeat, tally, sample_pb);
    }
    total += tally;
    const std::string fault = fill_numbers({point, tally, sample_pb});
    if (fault.empty()) return status;
    std::fill(numbers_.begin(), numbers_.end(), 0);
    return {"failed", fault};
  }

  const ModelPoint& next_point(std::uint64_t index, const Cards& cards,
                               const SlhaDocument* document) {
    // A point that fails leaves nothing to the next.
    const std::unique_ptr<ModelPoint> before = std::move(point_);
    const bool has_same_model = before && scan_.config.differ_in_beams_alone(index_, index);
    point_ = std::make_unique<ModelPoint>(compute_point(
        cards, document, scan_.scope, 1, {luminosity_, has_same_model ? before.get() : nullptr}));
    index_ = index;
    luminosity_ = point_->production.luminosity;
    return *point_;
  }

  // Returns why that failed, if it did.
  std::string fill_numbers(const NtupleRow& row) {
    try {
      std::ranges::transform(scan_.columns, numbers_.begin(),
                             [&](const Column& column) { return column.value(row); });
    } catch (const RunError& fault) {
      return fault.what();
    }
    return std::ranges::all_of(numbers_, [](double x) { return std::isfinite(x); })
               ? ""
               : "a result is not a finite number";
  }

  // A point without events keeps its masses and rates.
  Status make_events(std::uint64_t index, const Cards& cards, const ModelPoint& point,
                     const Heartbeat& heartbeat, Tally& tally, double& sample_pb) {
    std::optional<Sample> sample;
    try {
      if (point.config.events.count > 0) sample.emplace(point);
      sample_pb = sample ? sample->generator.cross_section() : cross_section_without_events(point);
    } catch (const NothingToCompute& fault) {
      return {"no events", fault.what()};
    } catch (const InputError& fault) {
      return {"no events", fault.what()};
    }
    if (!sample) return {};
    note(sample->warnings);
    source_.prepare(*sample);
    Status status = write_events(index, cards, *sample, heartbeat, tally);
    note(tally_warnings(tally));
    return status;
  }

  Status write_events(std::uint64_t index, const Cards& cards, const Sample& sample,
                      const Heartbeat& heartbeat, Tally& tally) {
    const std::uint64_t count = sample.point.config.events.count;
    const SampleInfo info = sample.info(cards, count);
    const std::vector<EventStream> streams = streams_of(info);
    const std::string prefix = fmt::format("{}-", index + 1);
    const auto path = [&](const EventStream& stream) {
      return scan_.event_folder / (prefix + stream.name);
    };
    std::deque<OutputFile> files;
    for (const EventStream& stream : streams)
      files.emplace_back(path(stream)).write(encoded(stream.name, stream.format->header()));
    std::vector<std::string> texts(streams.size());
    const Selection selection = selection_for(sample.point.config, scan_.options);
    for (std::uint64_t number = 1; number <= count; ++number) {
      heartbeat();
      try {
        source_.make(number, selection, tally);
        check_failure_rate(tally);
      } catch (const RunError& fault) {
        for (const EventStream& stream : streams) std::filesystem::remove(path(stream));
        tally = {};
        return {"no events", fault.what()};
      }
      for (std::size_t i = 0; i < streams.size(); ++i) {
        streams[i].format->write(source_.partons(), source_.final(), texts[i]);
        if (number % events_per_chunk == 0 || number == count)
          files[i].write(encoded(streams[i].name, std::exchange(texts[i], {})));
      }
    }
    for (std::size_t i = 0; i < streams.size(); ++i) {
      files[i].write(encoded(streams[i].name, std::string(streams[i].layout.footer)));
      files[i].close();
    }
    if (streams.empty()) return {};
    for (const SideFile& file : source_.side_files(info, prefix))
      write_file(scan_.event_folder / file.name, file.text);
    return {};
  }

  void note(const Warnings& warnings) {
    const Warnings& common = scan_.common_warnings;
    std::copy_if(warnings.begin(), warnings.end(), std::back_inserter(warnings_),
                 [&](const std::string& warning) {
                   return std::find(common.begin(), common.end(), warning) == common.end();
                 });
  }

  const Scan& scan_;
  EventSource source_;
  std::shared_ptr<const PartonLuminosity> luminosity_;
  std::unique_ptr<ModelPoint> point_;
  std::uint64_t index_ = 0;  // Of that point.
  std::vector<double> numbers_;
  Warnings warnings_;
};

std::uint64_t spectrum_hash(const Scan& scan) {
  std::uint64_t hash =
      (scan.document ? scan.document->content_hash() : 0) ^ scan.config.points_hash;
  for (const std::filesystem::path& file : scan.config.files) {
    hash = stable_hash(file.filename().string(), hash);
    try {
      hash = stable_hash(read_input(file), hash);
    } catch (const InputError&) {  // Its row will say so.
    }
  }
  return hash;
}

// Faults that every point would have are bad input, not rows.
RunConfig check_cards(const Scan& scan) {
  const ScanConfig& config = scan.config;
  const auto at = [&](std::uint64_t index) {
    return config.with_values(scan.cards, config.values(index));
  };
  Warnings unused;
  std::optional<StandardModel> of_file;
  if (scan.document) of_file = read_standard_model(*scan.document, unused);
  RunConfig result;
  try {
    result = make_run_config(at(config.size() - 1), of_file);
  } catch (const InputError&) {
    result = make_run_config(at(0), of_file);
  }
  try {
    if (config.files.empty())
      spectrum_from(result, scan.document ? &*scan.document : nullptr, unused);
  } catch (const Tachyon&) {
    if (scan.document && kind_of(*scan.document) == SlhaKind::spectrum) throw;
  } catch (const NothingToCompute&) {  // Its row will say so.
  }
  if (result.events.count > 0 && result.processes.none()) {
    throw NothingToCompute(
        "events are requested, but no process is selected; set ALL TRUE, for instance");
  }
  if (result.events.count > 0 && result.events.hadronise &&
      (!result.events.pythia_settings.empty() || !result.decays.stable.empty())) {
    const Hadroniser accepts_the_settings(result);
  }
  return result;
}

}  // namespace

RunResult run_scan(const Cards& cards, const ScanConfig& config, const RunOptions& options) {
  Scan scan{config, cards_of_one_point(cards), {}, {}, options, {}};
  if (config.files.empty()) scan.document = read_slha_card(cards);
  const RunConfig typical = check_cards(scan);
  scan.common_warnings = typical.warnings;
  const bool selects = static_cast<bool>(selection_for(typical, options));
  std::vector<std::string> varied;
  for (const ScanAxis& axis : config.axes) varied.push_back(axis.column);
  Warnings warnings = config.warnings;
  scan.columns = chosen_columns(cards, typical, varied, warnings);

  RunFolder folder(options, identity_of(cards, spectrum_hash(scan) ^ grid_hash(typical.beams),
                                        selects, config.size(), options));
  if (folder.finished()) return *folder.finished();
  // A table that an earlier version began keeps its columns.
  if (const std::string begun = folder.resumed_header(scan_name); !begun.empty()) {
    const std::vector<std::string_view> names = csv_fields(begun);
    std::erase_if(scan.columns, [&](const Column& column) {
      return std::ranges::count(names, column.name) == 0;
    });
  }
  for (const Column& column : scan.columns) scan.scope |= column.needs;
  folder.open({{scan_name, header(scan), ""}});
  const EventConfig& events = typical.events;
  if (events.lhe != FileForm::absent || events.hepmc != FileForm::absent || events.lund ||
      config.varies("LUWRIT")) {
    scan.event_folder = folder.add_folder(scan_events_name);
  }
  folder.fill(events.count > 0 ? 1 : 4, true, [&](int /*thread*/) -> Worker {
    return
        [worker = std::make_shared<PointWorker>(scan)](Chunk& chunk, const Heartbeat& heartbeat) {
          chunk.bytes.resize(1);
          for (std::uint64_t index = chunk.first; index < chunk.end; ++index) {
            heartbeat();
            worker->add_row(index, heartbeat, chunk);
          }
        };
  });

  Cards settings = settings_in_force(cards, typical);
  settings.add(*find_card("OUTPUT"), scan.cards.entry("OUTPUT"));
  warnings.insert(warnings.end(), typical.warnings.begin(), typical.warnings.end());
  for (const std::string& idle :
       cards_idle_in_run(config.with_values(scan.cards, config.values(config.size() - 1)), typical,
                         config, options))
    warnings.push_back(idle);
  return folder.finish(scan_summary(settings, varied), log_start(settings),
                       collider_report(config.with_values(scan.cards, config.values(0))), warnings);
}

}  // namespace susygen
