# The files that include core/python.hpp make the module; the algorithms know nothing of Python.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
set(bindings ${sources})
list(FILTER bindings INCLUDE REGEX "/(bindings|module|abort_handler)\\.cpp$")
list(REMOVE_ITEM sources ${bindings})

add_library(algorithms OBJECT ${sources})
set_target_properties(algorithms PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden)
target_include_directories(algorithms PUBLIC . ${GMPXX_INCLUDE_DIR})
target_link_libraries(algorithms PUBLIC ${GMP_LIBRARY} Threads::Threads)
target_compile_options(algorithms PUBLIC -Wall -Wextra)

# A top-level module, so that Python finds it also where a checkout shadows the installed package.
if(LGOINT_SANITIZE)
  nanobind_add_module(_lgoint_kernel NOMINSIZE NOSTRIP ${bindings})
  target_compile_options(algorithms PUBLIC -Og -g1 -fsanitize=address,undefined -fno-sanitize-recover=all)
  target_link_options(algorithms PUBLIC -fsanitize=address,undefined)
else()
  nanobind_add_module(_lgoint_kernel NOMINSIZE ${bindings})
  # -O3 takes longer to compile, and pays only in the adjacency test of double description.
  target_compile_options(algorithms PRIVATE -O2 -ftree-vectorize -fno-stack-protector)
  set_source_files_properties(polyhedra/conversion/adjacency.cpp PROPERTIES COMPILE_OPTIONS -O3)
  target_compile_options(_lgoint_kernel PRIVATE -O1)
endif()
target_compile_options(nanobind-static PRIVATE -O1)
target_link_libraries(_lgoint_kernel PRIVATE algorithms)
install(TARGETS _lgoint_kernel LIBRARY DESTINATION .)

# Sources that use the same templates are compiled as one unit, which instantiates them once.
set_target_properties(_lgoint_kernel nanobind-static PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
set_target_properties(algorithms PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
foreach(folders IN ITEMS "core|hilbert" "polyhedra|tdi" "hulls|lp" "mip" "counting|unimodular|checker" "gaps")
  set(unit ${sources})
  list(FILTER unit INCLUDE REGEX "/_kernel/(${folders})/")
  string(MAKE_C_IDENTIFIER "${folders}" name)
  set_source_files_properties(${unit} PROPERTIES UNITY_GROUP ${name})
endforeach()
