type Socket = { id: number } | false;
export function port(server: { port: number } | false, socket: Socket) {
  if (server && server.port) return server.port;
  if (socket && socket.id) return socket.id;
  if (server != null && server.port > 0) return 1;
  return 80;
}
