add_executable(susygen_bench main.cpp events.cpp points.cpp peers.cpp timing.cpp)
target_compile_definitions(susygen_bench PRIVATE PYTHIA_DATA="${PYTHIA8_DATA}"
                           SUSYGEN_PROGRAM="$<TARGET_FILE:susygen_cli>")
target_link_libraries(susygen_bench PRIVATE susygen Pythia8 HepMC3 fmt::fmt ${CMAKE_DL_LIBS})
add_dependencies(susygen_bench susygen_cli)
target_compile_definitions(susygen_bench PRIVATE REFERENCE_FOLDER="${PROJECT_SOURCE_DIR}/tests/reference")
