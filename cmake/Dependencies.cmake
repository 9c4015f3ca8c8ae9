find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)
find_package(Eigen3 3.3 REQUIRED NO_MODULE)
find_package(fmt 8 REQUIRED)
find_package(nlohmann_json 3.9 REQUIRED)
find_package(CLI11 2 REQUIRED)
find_path(RANDOM123_INCLUDE Random123/philox.h REQUIRED)
include_directories(SYSTEM ${RANDOM123_INCLUDE})

function(import_library target library header)
  find_library(${target}_LIBRARY ${library} HINTS ${ARGN} PATH_SUFFIXES lib lib64 REQUIRED)
  find_path(${target}_INCLUDE ${header} HINTS ${ARGN} PATH_SUFFIXES include REQUIRED)
  add_library(${target} UNKNOWN IMPORTED)
  set_target_properties(${target} PROPERTIES IMPORTED_LOCATION ${${target}_LIBRARY}
                        INTERFACE_INCLUDE_DIRECTORIES ${${target}_INCLUDE})
endfunction()

import_library(FastJet fastjet fastjet/ClusterSequence.hh)

set(PYTHIA8_DIR "" CACHE PATH "The prefix of Pythia 8. If empty, one is found or built.")
set(pythia_prefix ${PYTHIA8_DIR})
if(NOT pythia_prefix)
  execute_process(COMMAND bash ${PROJECT_SOURCE_DIR}/scripts/get-pythia OUTPUT_VARIABLE pythia_prefix
                  OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
endif()
# The cache may have moved since the last configuration.
foreach(variable Pythia8_LIBRARY Pythia8_INCLUDE PYTHIA8_DATA)
  unset(${variable} CACHE)
endforeach()
import_library(Pythia8 pythia8 Pythia8/Pythia.h ${pythia_prefix})
find_path(PYTHIA8_DATA Index.xml HINTS ${pythia_prefix} ENV PYTHIA8DATA
          PATH_SUFFIXES share/Pythia8/xmldoc share/pythia8-data/xmldoc REQUIRED)
