;; Debugs the file in IMP_PROGRAM with dap-mode, and prints what it sees.  -*- lexical-binding: t -*-

(defun imp-wait (test)
  (let ((deadline (+ (float-time) 60)))
    (while (not (funcall test))
      (when (> (float-time) deadline) (error "Timed out"))
      (accept-process-output nil 0.05))))

(defun imp-frame ()
  (when-let ((session (dap--cur-session))) (dap--debug-session-active-frame session)))

(defun imp-report (line)
  "Wait for a stop at LINE, then print its frame and its variables."
  (imp-wait (lambda () (and (imp-frame) (eql line (gethash "line" (imp-frame))))))
  (let* ((session (dap--cur-session))
         (scopes (gethash "scopes" (dap-request session "scopes" :frameId (gethash "id" (imp-frame)))))
         (reference (gethash "variablesReference" (elt scopes 0))))
    (princ (format "line %d: %s\n" line (gethash "name" (imp-frame))))
    (seq-doseq (variable (gethash "variables" (dap-request session "variables" :variablesReference reference)))
      (princ (format "  %s = %s\n" (gethash "name" variable) (gethash "value" variable))))))

(find-file (getenv "IMP_PROGRAM"))
(forward-line 10)
(dap-breakpoint-add)
(dap-debug (copy-tree (cdr (assoc "IMP: this file" dap-debug-template-configurations))))
(imp-report 11)
(dap-next (dap--cur-session))
(imp-report 23)
(dap-eval ":back")
(imp-report 11)
