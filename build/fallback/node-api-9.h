// Node-API 9 can hold a reference only to an object, and better-sqlite3 also holds strings.
// Included before its source, this keeps each string in an array of one.
#include <node_api.h>
#include <unordered_set>

static thread_local std::unordered_set<napi_ref> boxed_references;

static napi_status create_boxing_reference(napi_env env, napi_value value, uint32_t count, napi_ref* result) {
  napi_valuetype type;
  if (napi_typeof(env, value, &type) != napi_ok || type != napi_string) {
    return napi_create_reference(env, value, count, result);
  }
  napi_value box;
  napi_status status = napi_create_array_with_length(env, 1, &box);
  if (status == napi_ok) status = napi_set_element(env, box, 0, value);
  if (status == napi_ok) status = napi_create_reference(env, box, count, result);
  if (status == napi_ok) boxed_references.insert(*result);
  return status;
}

static napi_status get_unboxed_value(napi_env env, napi_ref reference, napi_value* result) {
  napi_status status = napi_get_reference_value(env, reference, result);
  if (status != napi_ok || *result == nullptr || boxed_references.count(reference) == 0) return status;
  return napi_get_element(env, *result, 0, result);
}

static napi_status delete_boxing_reference(node_api_basic_env env, napi_ref reference) {
  boxed_references.erase(reference);
  return napi_delete_reference((napi_env)env, reference);
}

#define napi_create_reference create_boxing_reference
#define napi_get_reference_value get_unboxed_value
#define napi_delete_reference delete_boxing_reference
