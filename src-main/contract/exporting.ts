export const exportingRequests = {};
