<template>
  <h1>Compare</h1>
</template>
