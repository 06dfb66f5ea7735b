packages:
  - packages/*
  - services/*
