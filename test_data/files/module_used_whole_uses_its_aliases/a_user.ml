module Shown = Show.Make (Parts)
