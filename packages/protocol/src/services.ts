/** The stateless services, upstream first. */
export const SERVICES = ["topology-generator", "pattern-builder", "trial-runner"] as const;
export type Service = (typeof SERVICES)[number];
