//! `initialize`. lsp-types refuses the whole request for one value that it does not know, and has
//! no field for the type hierarchy, so both directions are plain JSON here.

use serde_json::{Value, json};
use tower_lsp::jsonrpc::{Request, Response};
use tower_lsp::{ExitedError, LspService};
use tower_service::Service;

use super::backend::Backend;
use super::capabilities::server_capabilities;

pub fn respond(
    service: &mut LspService<Backend>,
    request: Request,
) -> impl Future<Output = Result<Option<Response>, ExitedError>> + use<> {
    let (method, id, params) = request.into_parts();
    // tower-lsp still decides whether the request is in its turn.
    let mut blank = Request::build(method).params(json!({"capabilities": {}}));
    if let Some(id) = id {
        blank = blank.id(id);
    }
    let (admission, backend) = (service.call(blank.finish()), service.inner().clone());
    async move {
        Ok(admission.await?.map(|response| {
            let (id, admitted) = response.into_parts();
            let result = admitted.map(|_| initialize(&backend, &params.unwrap_or_default()));
            Response::from_parts(id, result)
        }))
    }
}

fn initialize(backend: &Backend, params: &Value) -> Value {
    let mut server = backend.server();
    server.initialize(params);
    let mut capabilities = json!(server_capabilities(server.client));
    capabilities["typeHierarchyProvider"] = true.into();
    let server_info = json!({"name": "owl-lsp", "version": env!("CARGO_PKG_VERSION")});
    json!({"capabilities": capabilities, "serverInfo": server_info})
}
