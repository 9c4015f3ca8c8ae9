cmake_minimum_required(VERSION 3.21)
project(susygen VERSION 1.1.0 LANGUAGES CXX)

option(SUSYGEN_WERROR "Treat warnings as errors" OFF)
option(SUSYGEN_FUZZ "Define the libFuzzer targets (needs clang)" OFF)
option(SUSYGEN_PYTHON "Build the Python extension" OFF)
option(SUSYGEN_TESTS "Define the tests and benchmarks, if GoogleTest is there" ${PROJECT_IS_TOP_LEVEL})

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
find_program(CCACHE ccache)
if(CCACHE)
  set(CMAKE_CXX_COMPILER_LAUNCHER ${CCACHE})
endif()

include(cmake/Batches.cmake)
include(cmake/Dependencies.cmake)

# Without contraction, results do not depend on whether the processor has fused multiply-add.
add_compile_options(-Wall -Wextra -ffp-contract=off -fno-math-errno -fno-semantic-interposition
                    $<$<CXX_COMPILER_ID:GNU>:-fcx-limited-range> $<$<BOOL:${SUSYGEN_WERROR}>:-Werror>)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
list(FILTER sources EXCLUDE REGEX /src/cli/)
add_library(susygen SHARED ${sources})
add_library(susygen::susygen ALIAS susygen)
compile_by_folder(susygen)
target_compile_features(susygen PUBLIC cxx_std_20)
target_include_directories(susygen PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                           $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/src> $<INSTALL_INTERFACE:include>)
target_compile_definitions(susygen PUBLIC $<BUILD_INTERFACE:SUSYGEN_VERSION="${PROJECT_VERSION}">)
set_source_files_properties(src/densities/pythia_data.cpp PROPERTIES
                            COMPILE_DEFINITIONS SUSYGEN_PYTHIA_DATA="${PYTHIA8_DATA}")
target_link_libraries(susygen PRIVATE Pythia8 FastJet Eigen3::Eigen GSL::gsl fmt::fmt nlohmann_json::nlohmann_json
                      ZLIB::ZLIB Threads::Threads ${CMAKE_DL_LIBS})
target_link_options(susygen PRIVATE LINKER:-Bsymbolic-functions)

add_executable(susygen_cli src/cli/main.cpp src/cli/python_commands.cpp src/cli/terminal.cpp)
set_target_properties(susygen_cli PROPERTIES OUTPUT_NAME susygen)
target_link_libraries(susygen_cli PRIVATE susygen CLI11::CLI11 fmt::fmt)
# Neither is ever hot, and both are slow to optimise.
set_source_files_properties(src/cli/main.cpp src/output/summary.cpp PROPERTIES COMPILE_OPTIONS -O1)

include(cmake/Install.cmake)
if(SUSYGEN_PYTHON)
  add_subdirectory(python/bindings)
endif()
if(SUSYGEN_TESTS)
  find_package(GTest)
endif()
if(GTest_FOUND)
  import_library(HepMC3 HepMC3 HepMC3/GenEvent.h)
  enable_testing()
  add_subdirectory(tests EXCLUDE_FROM_ALL)
  add_subdirectory(bench EXCLUDE_FROM_ALL)
endif()
