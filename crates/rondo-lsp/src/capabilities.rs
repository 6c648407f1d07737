//! What the server offers, and what the client can take.

use serde_json::{Value, json};

use crate::actions::{INTERFACE, OPEN, REMEDY, REWRITE};

/// A client that says nothing at all of a feature is taken to know its usual forms. One that
/// describes the feature is taken at its word.
#[derive(Clone, Copy)]
pub(crate) struct Client {
    pub(crate) watches_files: bool,
    pub(crate) hovers_in_markdown: bool,
    pub(crate) completes_in_markdown: bool,
    pub(crate) helps_in_markdown: bool,
    pub(crate) takes_parameter_offsets: bool,
    pub(crate) nests_symbols: bool,
    pub(crate) shows_related: bool,
    pub(crate) fades_unused: bool,
    pub(crate) prepares_renames: bool,
    pub(crate) takes_actions: bool,
    pub(crate) resolves_actions: bool,
    pub(crate) creates_files: bool,
    pub(crate) shows_documents: bool,
}

impl Client {
    pub(crate) fn new(said: &Value) -> Client {
        let text = &said["textDocument"];
        let (diagnostics, help) = (&text["publishDiagnostics"], &text["signatureHelp"]);
        let lists =
            |list: &Value, word: &str| list.as_array().is_some_and(|it| it.contains(&word.into()));
        let has = |feature: &Value, field: &str| {
            feature.is_null() || !matches!(feature[field], Value::Null | Value::Bool(false))
        };
        let in_markdown = |feature: &Value, list: &str| {
            feature.is_null() || feature.pointer(list).is_some_and(|it| lists(it, "markdown"))
        };
        let edits = &said["workspace"]["workspaceEdit"];
        Client {
            watches_files: said["workspace"]["didChangeWatchedFiles"]["dynamicRegistration"]
                == true,
            hovers_in_markdown: in_markdown(&text["hover"], "/contentFormat"),
            completes_in_markdown: in_markdown(
                &text["completion"],
                "/completionItem/documentationFormat",
            ),
            helps_in_markdown: in_markdown(help, "/signatureInformation/documentationFormat"),
            takes_parameter_offsets: help.is_null()
                || help["signatureInformation"]["parameterInformation"]["labelOffsetSupport"]
                    == true,
            nests_symbols: has(&text["documentSymbol"], "hierarchicalDocumentSymbolSupport"),
            shows_related: has(diagnostics, "relatedInformation"),
            fades_unused: has(diagnostics, "tagSupport"),
            prepares_renames: text["rename"]["prepareSupport"] == true,
            takes_actions: has(&text["codeAction"], "codeActionLiteralSupport"),
            resolves_actions: text["codeAction"]["dataSupport"] == true
                && lists(&text["codeAction"]["resolveSupport"]["properties"], "edit"),
            creates_files: edits.is_null() || lists(&edits["resourceOperations"], "create"),
            shows_documents: said["window"]["showDocument"]["support"] == true,
        }
    }

    /// The server's capabilities, in the forms that this client knows.
    pub(crate) fn offer(&self) -> Value {
        const INCREMENTAL: u8 = 2;
        let kinds = [REMEDY, REWRITE, INTERFACE, OPEN];
        let actions = json!({ "codeActionKinds": kinds, "resolveProvider": true });
        let renames = json!({ "prepareProvider": true });
        json!({
            "positionEncoding": "utf-16",
            "textDocumentSync": { "openClose": true, "change": INCREMENTAL, "save": true },
            "documentSymbolProvider": true,
            "workspaceSymbolProvider": true,
            "hoverProvider": true,
            "definitionProvider": true,
            "declarationProvider": true,
            "typeDefinitionProvider": true,
            "referencesProvider": true,
            "renameProvider": if self.prepares_renames { renames } else { true.into() },
            "completionProvider": { "triggerCharacters": [".", "#", "~", "?"] },
            "signatureHelpProvider": { "triggerCharacters": [" ", "~", "?", "("] },
            "inlayHintProvider": true,
            "documentFormattingProvider": true,
            "codeActionProvider": if self.takes_actions { actions } else { false.into() },
            "executeCommandProvider": { "commands": [OPEN] },
            "experimental": { "ocamllsp": { "handleSwitchImplIntf": true, "handleInferIntf": true } },
        })
    }
}

/// Asks to be told of the files that a check may read.
pub(crate) fn watchers() -> Value {
    const METHOD: &str = "workspace/didChangeWatchedFiles";
    let patterns =
        ["**/*.{ml,mli,mll,mly,inc}", "**/{dune,dune-project,dune-workspace}", "**/ppx.exe"];
    let options = json!({ "watchers": patterns.map(|it| json!({ "globPattern": it })) });
    json!({ "registrations": [{ "id": METHOD, "method": METHOD, "registerOptions": options }] })
}
