export const chartsRequests = {};
