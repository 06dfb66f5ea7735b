/**
 * NR's modulations and code rates up to 256QAM (TS 38.214, table 5.1.3.1-2), as the least SINR in dB and the rate in
 * bit/s/Hz. Each SINR is that of 10% block errors in NVIDIA's aerial-cuda-accelerated-ran (Apache-2.0).
 */
// biome-ignore format: one line for each modulation
export const NR_STEPS: readonly (readonly [sinrDb: number, efficiency: number])[] = [
  [-4.57, 0.2344], [-3.02, 0.377], [-0.6, 0.6016], [1.26, 0.877], [2.87, 1.1758],
  [4.89, 1.4766], [5.9, 1.6953], [6.67, 1.9141], [7.72, 2.1602], [8.41, 2.4062], [9.36, 2.5703],
  [10.56, 2.7305], [11.65, 3.0293], [12.64, 3.3223], [13.23, 3.6094], [14.25, 3.9023], [15.23, 4.2129], [16.14, 4.5234], [16.72, 4.8164], [17.79, 5.1152],
  [19.19, 5.332], [19.65, 5.5547], [20.95, 5.8906], [21.75, 6.2266], [22.6, 6.5703], [23.91, 6.9141], [24.38, 7.1602], [25.99, 7.4062],
];
