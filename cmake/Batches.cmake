# Most of a file's compile time goes to the standard headers, so the files of a folder are compiled
# as one. Their private names must differ for that. A file with flags of its own stays apart.
option(SUSYGEN_BATCHES "Compile the files of each folder together" ON)

function(compile_by_folder target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${SUSYGEN_BATCHES} UNITY_BUILD_MODE GROUP)
  # g++ takes each file of a batch for a header, whose private types no member should have.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
  get_target_property(sources ${target} SOURCES)
  foreach(source ${sources})
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP "${group}_files")
  endforeach()
endfunction()
